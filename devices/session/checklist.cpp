#include "devices/session/checklist.h"

#include "devices/model/point_codec.h"
#include "devices/model/value_text.h"

namespace ferrule {

namespace {

/// A digital input's state, or an analog one's place in its range.
std::optional<double> levelOfInput(const CheckItem& item) {
    const LivePoint& point = item.module->point(item.key);
    const PointReading& reading = point.reading();
    if (!reading.isFresh() || !item.channel()->isAnalog())
        return reading.isFresh() ? reading.number : std::nullopt;
    if (reading.signal)
        return reading.signal->fraction();
    const auto ends = point.quantity().ends();
    return ends ? std::optional(ends->inverse()(*reading.number)) : std::nullopt;
}

bool isWithin(const QList<LoopReading>& loop, double tolerance) {
    return std::ranges::all_of(loop, [&](const LoopReading& point) { return std::abs(point.error) <= tolerance; });
}

QList<CheckItem> itemsOf(const QList<LiveModule*>& modules) {
    QList<CheckItem> items;
    for (LiveModule* module : modules) {
        for (const QString& key : module->setup().keysToCheck())
            items << CheckItem{module, key};
    }
    return items;
}

} // namespace

Text CheckItem::title() const {
    return channel() != nullptr ? module->setup().channelTitle(key) : Text::tr("Fail-safe test");
}

Text CheckItem::value() const {
    if (channel() != nullptr && module->point(key).reading().isFresh())
        return module->point(key).reading().inFull();
    return channel() == nullptr && module->areParametersCurrent()
               ? showValue(module->model().point(key), valueIn(module->parameters().values, key))
               : Text::plain("—");
}

Terminal CheckItem::terminal() const {
    const ChannelSetup setup = module->setup().channels.value(key);
    const bool isScaled = channel() != nullptr && channel()->isOutput() && setup.localScaling;
    return {module->target(), key, setup.tagAndName(),
            isScaled ? std::optional(module->quantityOf(key)) : std::nullopt};
}

std::optional<Value> CheckItem::reading() const {
    if (channel() == nullptr || !module->point(key).reading().isFresh())
        return std::nullopt;
    const PointReading& now = module->point(key).reading();
    return channel()->isAnalog() || now.isCommanded ? Value(now.inFull().in(Language::English)) : Value(now.isOn());
}

void CheckItem::setVerdict(CheckResult::Verdict verdict, const std::optional<Value>& held) const {
    if (module->isSimulated())
        throw Error(standInRefusal());
    ModuleSetup edited = module->setup();
    CheckResult& check = edited.channels[key].check;
    check.loop = verdict == CheckResult::Verdict::None ? QList<LoopReading>() : loopReadings();
    if (verdict == CheckResult::Verdict::Pass && !isWithin(check.loop, check.tolerance))
        throw Error(Text::tr("The loop check is out of tolerance. Repeat that reading, or press Clear."));
    if (verdict == CheckResult::Verdict::Pass && !check.loop.isEmpty() && check.loop.size() < loopPoints().size())
        throw Error(Text::tr("The loop check is not finished. Take the other readings, or press Clear."));
    if (verdict == CheckResult::Verdict::Pass && channel() != nullptr && !held && !reading())
        throw Error(Text::tr("The terminal cannot pass, because it has no live value."));
    check.verdict = verdict;
    check.reading = verdict == CheckResult::Verdict::None ? std::nullopt
                    : held                                ? terminal().inPlannedUnit(*held)
                                                          : reading();
    check.time = verdict == CheckResult::Verdict::None ? QDateTime() : QDateTime::currentDateTime();
    module->apply(setChannels(Text::tr("Check of %1").arg(edited.channelTitle(key)), edited, {key}));
}

void CheckItem::setNote(const QString& note) const {
    module->apply(editModule(module->setup(),
                             {Text::tr("Check of %1").arg(module->setup().channelTitle(key)), module->setup().id + key},
                             [&](ModuleSetup& setup) { setup.channels[key].check.note = note; }));
}

QList<LoopReading> CheckItem::loopPoints() const {
    QList<LoopReading> points;
    const ShownQuantity* shown =
        channel() != nullptr && channel()->kind == ChannelKind::AnalogInput ? &module->point(key).quantity() : nullptr;
    const SignalRange* signal = shown != nullptr && shown->ends() ? shown->signalRange() : nullptr;
    for (const double fraction : signal != nullptr ? QList{0.0, 0.5, 1.0} : QList<double>())
        points << LoopReading{fraction, formatNumber(signal->signalAt(fraction)) + ' ' + signal->unit,
                              roundToDigits(shown->ends().value()(fraction), 7) + 0.0};
    return points;
}

QList<LoopReading> CheckItem::loopReadings() const {
    const CheckResult check = module->setup().channels.value(key).check;
    const bool isOfFormerHardware = !module->setup().formerHardware.isEmpty() &&
                                    check.time.toSecsSinceEpoch() < module->setup().hardware.since.toSecsSinceEpoch();
    QList<LoopReading> taken = isOfFormerHardware ? QList<LoopReading>() : check.loop;
    const QList<LoopReading> points = loopPoints();
    // With the port closed there are no points to compare them with.
    taken.removeIf([&](const LoopReading& reading) {
        return !points.isEmpty() && std::ranges::none_of(points, [&](const LoopReading& point) {
            return point.signal == reading.signal && point.expected == reading.expected;
        });
    });
    return taken;
}

void CheckItem::takeLoopReading(qsizetype point, double tolerance) const {
    if (module->isSimulated())
        throw Error(standInRefusal());
    const PointReading& now = module->point(key).reading();
    const QList<LoopReading> points = loopPoints();
    if (!now.isFresh() || point >= points.size())
        throw Error(Text::tr("Nothing was recorded, because the input has no live value."));
    if (tolerance <= 0 || tolerance > 10)
        throw Error(Text::tr("The tolerance must be above 0 and at most 10 % of span."));
    LoopReading taken = points[point];
    taken.shown = now.words.in(Language::English).toDouble();
    taken.error = roundToDigits(
        100 * (now.number.value() - taken.expected) / (points.last().expected - points.first().expected), 4);
    ModuleSetup edited = module->setup();
    CheckResult& check = edited.channels[key].check;
    check.loop = loopReadings();
    check.loop.removeIf([&](const LoopReading& other) { return other.fraction == taken.fraction; });
    check.loop << taken;
    std::ranges::sort(check.loop, std::less(), &LoopReading::fraction);
    check.tolerance = tolerance;
    check.time = QDateTime::currentDateTime();
    check.reading = reading();
    check.verdict = check.loop.size() < points.size() ? CheckResult::Verdict::None
                    : isWithin(check.loop, tolerance) ? CheckResult::Verdict::Pass
                                                      : CheckResult::Verdict::Fail;
    module->apply(setChannels(Text::tr("Check of %1").arg(edited.channelTitle(key)), edited, {key}));
}

Checklist::Checklist(Workspace& workspace) : m_workspace(workspace) {
    connect(&workspace.document(), &ProjectDocument::changed, this, &Checklist::followSpares);
    connect(&workspace, &Workspace::moduleAdded, this, &Checklist::outdate);
    connect(&workspace, &Workspace::moduleRemoved, this, &Checklist::outdate);
    relist();
}

/// A project's modules come and go one by one. The list is emptied at once, and made again after the last.
void Checklist::outdate() {
    if (std::exchange(m_isOutdated, true))
        return;
    m_items.clear();
    setAutoPass(m_isListening);
    emit relisted();
    QMetaObject::invokeMethod(this, &Checklist::relist, Qt::QueuedConnection);
}

void Checklist::relist() {
    m_isOutdated = false;
    m_items = itemsOf(m_workspace.modules());
    for (LiveModule* module : m_workspace.modules()) {
        disconnect(module, &LiveModule::cycleEnded, this, nullptr);
        connect(module, &LiveModule::cycleEnded, this, [this, module] { noticeInputs(module); });
    }
    emit relisted();
}

void Checklist::followSpares() {
    if (!m_isOutdated && itemsOf(m_workspace.modules()) != m_items)
        outdate();
}

Checklist::Progress Checklist::progress() const {
    Progress progress{static_cast<int>(m_items.size())};
    for (const CheckItem& item : m_items) {
        progress.checked += item.verdict() != CheckResult::Verdict::None ? 1 : 0;
        progress.failed += item.verdict() == CheckResult::Verdict::Fail ? 1 : 0;
    }
    return progress;
}

std::optional<qsizetype> Checklist::nextUnchecked(qsizetype after, const std::function<bool(qsizetype)>& listed) const {
    for (qsizetype step = 1; step <= m_items.size(); ++step) {
        if (const qsizetype index = (after + step) % m_items.size();
            m_items[index].verdict() == CheckResult::Verdict::None && listed(index))
            return index;
    }
    return std::nullopt;
}

void Checklist::setAutoPass(bool isListening) {
    m_isListening = isListening;
    m_baselines.clear();
    m_triggered.clear();
}

void Checklist::noticeInputs(LiveModule* module) {
    constexpr double clearChange = 0.1;
    // By then every other module has been read since the change, also one with a slower filter.
    constexpr int cyclesToWait = 2;
    if (!m_isListening || module->isSimulated())
        return;
    if (!m_triggered.isEmpty() && m_triggered.constFirst().module == module)
        ++m_cyclesWaited;
    // Spare inputs and those that have passed count too: a short may be to one of them.
    for (const Channel& channel : module->model().channels) {
        const CheckItem item{module, channel.key};
        const auto level = item.isInput() && item.loopPoints().isEmpty() ? levelOfInput(item) : std::nullopt;
        if (!level)
            continue;
        const std::pair<const LiveModule*, QString> input(module, item.key);
        const Point* pulse = module->model().find(Purpose::Pulse, item.key);
        const bool isTriggered = std::abs(*level - m_baselines.value(input, *level)) >= clearChange ||
                                 (pulse != nullptr && valueIn(module->fresh(), pulse->key) == Value(true));
        if (isTriggered || !m_baselines.contains(input))
            m_baselines.insert(input, *level);
        if (isTriggered && m_triggered.isEmpty()) {
            m_triggeredReading = item.reading();
            m_cyclesWaited = 0;
        }
        if (isTriggered && !m_triggered.contains(item))
            m_triggered << item;
    }
    if (!m_triggered.isEmpty() && m_cyclesWaited >= cyclesToWait)
        judgeTriggered();
}

void Checklist::judgeTriggered() {
    const QList<CheckItem> triggered = std::exchange(m_triggered, {});
    const auto isOpen = [this](const CheckItem& item) {
        return item.verdict() == CheckResult::Verdict::None && m_items.contains(item);
    };
    if (std::ranges::none_of(triggered, isOpen))
        return;
    if (triggered.size() == 1) {
        const qsizetype index = m_items.indexOf(triggered.first());
        triggered.first().setVerdict(CheckResult::Verdict::Pass, m_triggeredReading);
        emit passed(index);
        return;
    }
    QList<Text> terminals;
    for (const CheckItem& item : triggered)
        terminals << item.terminal().title();
    emit changedTogether(Text::join(terminals, {"; ", "；"}));
}

} // namespace ferrule
