#include "devices/session/alarm_monitor.h"

#include "devices/model/value_text.h"

namespace ferrule {

namespace {

Text wordsFor(const LiveModule& module, const QString& key, AlarmKind kind) {
    if (kind == AlarmKind::Offline)
        return Text::tr("The module is offline.");
    const Text title = module.setup().channelTitle(key);
    const ShownQuantity shown = module.quantityOf(key);
    const AlarmSettings settings = shown.alarms();
    const QString value = shown.format(shown.valueAmong(module.fresh()).value_or(0));
    const auto limit = [&](std::optional<double> number) {
        return (formatNumber(number.value_or(0)) + ' ' + shown.quantity().unit).trimmed();
    };
    switch (kind) {
    case AlarmKind::High:
        return Text::tr("%1 went high: %2, limit %3.").arg(title, value, limit(settings.high));
    case AlarmKind::Low:
        return Text::tr("%1 went low: %2, limit %3.").arg(title, value, limit(settings.low));
    case AlarmKind::HighHigh:
        return Text::tr("%1 went very high: %2, high-high limit %3.").arg(title, value, limit(settings.highHigh));
    case AlarmKind::LowLow:
        return Text::tr("%1 went very low: %2, low-low limit %3.").arg(title, value, limit(settings.lowLow));
    case AlarmKind::BrokenLoop:
        return Text::tr("%1: the loop is broken.").arg(title);
    case AlarmKind::OverRange:
        return Text::tr("%1: the signal is over range.").arg(title);
    default:
        return Text::tr("%1 changed to %2.")
            .arg(title, showValue(module.model().point(key), valueIn(module.fresh(), key)));
    }
}

} // namespace

Text Alarm::status() const {
    if (isAcknowledged)
        return Text::tr("%1 (acknowledged)").arg(text);
    return isActive || kind == AlarmKind::Change ? text : Text::tr("%1 (back to normal)").arg(text);
}

AlarmMonitor::AlarmMonitor(Workspace& workspace) : m_workspace(workspace) {
    connect(&workspace, &Workspace::moduleAdded, this, [this](const LiveModule* module) {
        connect(module, &LiveModule::sampled, this, [this, module](qint64 time) { onSampled(module, time); });
        connect(module, &LiveModule::stateChanged, this, [this, module] { judgeOffline(module); });
    });
    connect(&workspace, &Workspace::moduleRemoved, this, [this](const LiveModule* module) {
        m_watches.erase(module);
        if (m_alarms.removeIf([module](const Alarm& alarm) { return alarm.module == module; }) > 0)
            emit changed();
    });
}

QList<Alarm> AlarmMonitor::alarmsOf(const LiveModule* module) const {
    QList<Alarm> own;
    std::copy_if(m_alarms.begin(), m_alarms.end(), std::back_inserter(own),
                 [module](const Alarm& alarm) { return alarm.module == module; });
    return own;
}

const Alarm* AlarmMonitor::alarmOn(const LiveModule* module, const QString& key) const {
    const Alarm* found = nullptr;
    for (const Alarm& alarm : m_alarms) {
        // One that is in force comes first, and of those the outer limit.
        const auto rank = [](const Alarm& one) { return std::pair(one.isActive, one.isOuterLimit()); };
        if (alarm.module == module && alarm.key == key && (found == nullptr || rank(alarm) >= rank(*found)))
            found = &alarm;
    }
    return found;
}

void AlarmMonitor::onSampled(const LiveModule* module, qint64 time) {
    judgeOffline(module);
    QMap<QString, ChannelAlarms>& watched = m_watches[module].channels;
    for (const auto& [key, setup] : module->setup().channels.asKeyValueRange()) {
        if (setup.alarm != AlarmSettings() && !watched.contains(key))
            watched.insert(key, {});
    }
    // Also those that the project has since dropped, so that their alarms end.
    const QStringList keys = watched.keys();
    for (const QString& key : keys) {
        const ShownQuantity shown = module->quantityOf(key);
        const auto measured = showsSignalFaults(module->model(), key)
                                  ? signalOf(module->model(), key, module->fresh(), module->shownParameters())
                                  : std::nullopt;
        const auto states = watched[key].update(shown.alarms(), shown.valueAmong(module->fresh()), measured, time);
        for (const auto& [kind, isActive] : states.asKeyValueRange())
            set(module, key, kind, isActive);
    }
}

void AlarmMonitor::judgeOffline(const LiveModule* module) {
    const bool isSet = module->setup().alarmsWhenOffline;
    // One lost frame is not an outage; a lost link is, at once.
    const Millis delay = module->session().status().isOpen() ? 500ms : 0ms;
    const bool clears =
        !isSet || (module->state() != LiveModule::State::NoAnswer && module->state() != LiveModule::State::Connecting &&
                   module->state() != LiveModule::State::NotAsked);
    set(module, {}, AlarmKind::Offline,
        m_watches[module].offline.update(isSet && module->state() == LiveModule::State::NoAnswer, clears,
                                         m_workspace.clock().now(), delay));
}

void AlarmMonitor::set(const LiveModule* module, const QString& key, AlarmKind kind, bool isActive) {
    const auto listed = std::find_if(m_alarms.begin(), m_alarms.end(), [&](const Alarm& alarm) {
        return alarm.module == module && alarm.key == key && alarm.kind == kind;
    });
    const bool wasActive = listed != m_alarms.end() && listed->isActive;
    const auto quantity = [&] { return key.isEmpty() ? Quantity() : module->quantityOf(key).quantity(); };
    // One that lasts through a new scaling is worded anew.
    if (isActive && wasActive && std::exchange(listed->quantity, quantity()) != quantity()) {
        listed->text = wordsFor(*module, key, kind);
        emit changed();
    }
    if (isActive == wasActive)
        return;
    if (isActive) {
        if (listed != m_alarms.end())
            m_alarms.removeAt(listed - m_alarms.begin());
        // A change is over as soon as it has happened.
        m_alarms << Alarm{module,
                          key,
                          kind,
                          wordsFor(*module, key, kind),
                          QDateTime::currentDateTime(),
                          kind != AlarmKind::Change,
                          false,
                          quantity()};
        log(module, key, m_alarms.constLast().text);
    } else {
        const Text text = listed->text;
        listed->isActive = false;
        if (listed->isAcknowledged)
            m_alarms.removeAt(listed - m_alarms.begin());
        log(module, key, Text::tr("%1 (back to normal)").arg(text));
    }
    emit changed();
}

void AlarmMonitor::acknowledge(const LiveModule* module) {
    for (Alarm& alarm : m_alarms) {
        if ((module == nullptr || alarm.module == module) && !std::exchange(alarm.isAcknowledged, true))
            log(alarm.module, alarm.key, alarm.status());
    }
    m_alarms.removeIf([](const Alarm& alarm) { return alarm.isAcknowledged && !alarm.isActive; });
    emit changed();
}

void AlarmMonitor::log(const LiveModule* module, const QString& key, const Text& message) {
    m_workspace.journal().record(
        module->eventOf(Event::Kind::Alarm, module->isSimulated() ? markedAsSimulated(message) : message, key));
}

} // namespace ferrule
