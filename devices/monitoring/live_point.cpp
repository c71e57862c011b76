#include "devices/monitoring/live_point.h"

#include "devices/model/analog/signal_limits.h"
#include "devices/model/value_text.h"

namespace ferrule {

Text PointReading::inFull() const {
    if (quality == Quality::NeverRead)
        return mark.isEmpty() ? words : mark;
    Text whole = Text::join({words, Text::plain(unit)}, Text::plain(" "));
    whole = mark.isEmpty() ? whole : Text::tr("%1 (%2)").arg(whole, mark);
    return isFresh() ? whole : Text::tr("%1 (stale)").arg(whole);
}

LivePoint::LivePoint(const WatchedModule& module, QString key) : m_module(module), m_key(std::move(key)) {
    const auto describe = [this] {
        m_quantity.reset();
        m_reading.reset();
        const SignalRange* range = m_module.model().rangeOf(m_key, m_module.shownParameters());
        if (const auto now = range != nullptr ? std::optional(*range) : std::nullopt;
            std::exchange(m_range, now) != now)
            m_setPoint.reset();
        emit described();
        emit changed();
    };
    describe();
    connect(&module, &WatchedModule::setupChanged, this, describe);
    connect(&module, &WatchedModule::parametersRead, this, describe);
    connect(&module, &WatchedModule::valuesChanged, this, &LivePoint::outdate);
    if (const Point* pulse = module.model().find(Purpose::Pulse, m_key)) {
        connect(&module, &WatchedModule::sampled, this,
                [this, pulse] { m_pulses += valueIn(m_module.fresh(), pulse->key) == Value(true) ? 1 : 0; });
    }
}

void LivePoint::outdate() {
    m_reading.reset();
    emit changed();
}

void LivePoint::setWriting(bool isWriting) {
    if (std::exchange(m_isWriting, isWriting) != isWriting)
        outdate();
}

const ShownQuantity& LivePoint::quantity() const {
    if (!m_quantity)
        m_quantity = m_module.quantityOf(m_key);
    return *m_quantity;
}

const PointReading& LivePoint::reading() const {
    if (!m_reading)
        m_reading = read();
    return *m_reading;
}

PointReading LivePoint::read() const {
    const Model& model = m_module.model();
    PointReading reading{.words = Text::plain("—"), .cause = m_module.errorOf(m_key), .isWriting = m_isWriting};
    for (const Special& special : point().specials) {
        // The cause begins with the meaning, and one meaning may begin with another.
        const QString meaning = special.label.in(Language::English);
        if (!special.value && reading.cause.in(Language::English).startsWith(meaning + ' ') &&
            meaning.size() > reading.special.in(Language::English).size())
            reading.special = special.label;
    }
    // The signal may come in another read than the channel's own value, and fail by itself.
    const auto fresh = quantity().valueAmong(m_module.fresh());
    reading.number = fresh ? fresh : quantity().valueAmong(m_module.lastKnown());
    if (const auto& heard = m_module.heard()) {
        reading.isCommanded = reading.number && heard->commanded.contains(m_key);
        // The shown number may depend on another point, such as the signal.
        reading.mark = reading.number ? heard->qualifiers.markOf(m_key, reading.isCommanded)
                       : m_module.fresh().contains(m_key)
                           ? Text::tr("not scaled, and the master does not read its signal")
                       : !heard->wanted.contains(m_key) ? Text::tr("not read by the master")
                                                        : Text();
    }
    if (!reading.number)
        return reading;
    reading.quality = fresh ? Quality::Fresh : reading.cause.isEmpty() ? Quality::Stale : Quality::Failed;
    const Value own = m_module.lastKnown().value(m_key);
    const bool isSpecial = std::ranges::any_of(point().specials, [&](const Special& special) {
        return special.value && Value(*special.value) == own && !special.label.isEmpty();
    });
    if (!point().isNumber() || (isSpecial && quantity().source() != ShownQuantity::Source::Raw)) {
        reading.words = showValue(point(), own);
        return reading;
    }
    const bool isTooLongForDouble = std::holds_alternative<QString>(own) && quantity().isUnconverted();
    reading.words =
        Text::plain(isTooLongForDouble ? plainValue(own) : formatQuantity(*reading.number, quantity().decimals(), {}));
    reading.unit = quantity().quantity().unit;
    if (fresh && quantity().source() != ShownQuantity::Source::Raw)
        reading.beyondLimit = limitRemark(point(), own);
    if (fresh && m_range)
        reading.signal = signalOf(model, m_key, m_module.fresh(), m_module.shownParameters());
    if (reading.signal && showsSignalFaults(model, m_key) &&
        (isLoopBroken(*reading.signal) || isOverRange(*reading.signal)))
        reading.quality = Quality::OutOfRange;
    return reading;
}

} // namespace ferrule
