#include "core/input/typed_input.h"
#include "devices/project/point_list/point_row.h"
#include "devices/project/scaling.h"

namespace ferrule {

std::optional<double> PointRow::numberAfter(const PointCells& cells, PointField field) const {
    const QString typed =
        cells.contains(field) && !agreesWith(field, cells[field]) ? normalised(cells[field]) : text(field);
    try {
        return typed.isEmpty() || typed == "-" || typed == "/" || typed == "—" ? std::nullopt
                                                                               : std::optional(parseNumber(typed));
    } catch (const Error& error) {
        throw Error(Text::tr("%1: %2").arg(headingOf(field), error.text()));
    }
}

const Choice& PointRow::signalAfter(const PointCells& cells, const Point& chooser) const {
    const QString typed = normalised(cells.value(PointField::Signal)).replace('~', '-');
    const QString wanted = typed.isEmpty() ? text(PointField::Signal) : typed;
    QStringList known;
    for (const Choice& choice : chooser.choices) {
        if (!choice.range)
            continue;
        const QString words = signalText(*choice.range);
        if (sameWord(words, wanted) || sameWord(choice.id, wanted))
            return choice;
        if (choice.offered && !known.contains(words))
            known << words;
    }
    if (wanted.isEmpty())
        throw Error(
            Text::tr("The input's signal is not known. Back the module up, or give one of these under “Signal”: %1.")
                .arg(known.join(", ")));
    throw Error(Text::tr("%1: %2").arg(headingOf(PointField::Signal),
                                       Text::tr("“%1” is not one of: %2.").arg(wanted, known.join(", "))));
}

Text PointRow::scaleLocally(const PointCells& cells, const Linear& wanted, const QString& unit) {
    const Model& model = *m_module.model;
    const auto former = m_module.channels.value(m_key).localScaling;
    LocalScaling local{{}, {}, wanted, unit};
    Text notice;
    if (const Point* chooser = model.find(Purpose::Range, m_key)) {
        const SignalRange range = signalAfter(cells, *chooser).range.value();
        local.input = Linear::spanning(range.low, range.high);
        local.inputUnit = range.unit;
        if (const SignalRange* set = model.rangeOf(m_key, m_parameters); set != nullptr && !local.isOf(*set))
            notice = Text::tr("The module is set to %1–%2 %3. The range counts once its input type is changed.")
                         .arg(set->low, set->high, set->unit);
    } else if (const auto readings = former ? std::optional(former->input) : ends()) {
        local.input = *readings;
        local.inputUnit = former ? former->inputUnit : m_shown.quantity().unit;
    } else {
        throw Error(Text::tr("Nothing says which readings the range stands for. Scale it once from its card."));
    }
    setLocalScaling(m_module, m_key, local, m_parameters);
    reconsider();
    if (!notice.isEmpty())
        return notice;
    return conversion() ? Text::tr("Scaled on this PC. A PLC must apply the factor and the offset.")
                        : Text::tr("Scaled on this PC only: no factor is known that gives it from the register. For a "
                                   "PLC, scale it in the module, from its card.");
}

Text PointRow::takeRange(const PointCells& cells) {
    const auto low = numberAfter(cells, PointField::RangeLow);
    const auto high = numberAfter(cells, PointField::RangeHigh);
    const QString unit = cells.value(PointField::Unit, text(PointField::Unit));
    const auto differs = [&](PointField field) { return cells.contains(field) && !agreesWith(field, cells[field]); };
    const bool hasOtherEnds =
        low != numberAfter({}, PointField::RangeLow) || high != numberAfter({}, PointField::RangeHigh);
    const bool hasOtherSignal = differs(PointField::Signal) && !cells[PointField::Signal].isEmpty();
    const bool isLocal = m_module.channels.value(m_key).localScaling.has_value();
    if (!hasOtherEnds && !differs(PointField::Unit) && !(hasOtherSignal && isLocal))
        return hasOtherSignal ? Text::tr("The input type is the module's own. Change it under Parameters.") : Text();
    if (low.has_value() != high.has_value())
        throw Error(Text::tr("Give both ends of the range."));
    if (low && low == high)
        throw Error(Text::tr("The two ends of the scaling are the same."));
    ModuleSetup bare = m_module;
    setLocalScaling(bare, m_key, std::nullopt, m_parameters);
    const PointRow own(m_port, bare, m_key, m_parameters);
    const bool namesUnit = (own.m_shown.source() == ShownQuantity::Source::ScaledInModule ||
                            own.m_shown.source() == ShownQuantity::Source::ModulesNumber) &&
                           point().unit.isEmpty() && point().rangeKey.isEmpty();
    const bool hasOwnEnds =
        low == own.numberAfter({}, PointField::RangeLow) && high == own.numberAfter({}, PointField::RangeHigh);
    if (low && !(hasOwnEnds && (namesUnit || unit == own.text(PointField::Unit))))
        return scaleLocally(cells, Linear::spanning(*low, *high), unit);
    if (!low && !isLocal && !hasOwnEnds && !differs(PointField::Unit))
        return Text::tr("The range is the module's own, and stays.");
    m_module = bare;
    ChannelSetup& setup = m_module.channels[m_key];
    if (!namesUnit || (!low && (isLocal || !hasOwnEnds) && unit.isEmpty()))
        return isLocal || unit == own.text(PointField::Unit) ? Text() : Text::tr("Its unit changes only with a range.");
    if (setup.alarm.quantity && setup.alarm.quantity->unit == setup.unit)
        setup.alarm.quantity->unit = unit;
    setup.unit = unit;
    return {};
}

void PointRow::takeLimits(const PointCells& cells) {
    const auto low = numberAfter(cells, PointField::LowLimit);
    const auto high = numberAfter(cells, PointField::HighLimit);
    if (low == numberAfter({}, PointField::LowLimit) && high == numberAfter({}, PointField::HighLimit))
        return;
    if (high && low >= high)
        throw Error(Text::tr("The low limit must be below the high limit."));
    AlarmSettings& alarm = m_module.channels[m_key].alarm;
    alarm = m_shown.alarms();
    alarm.low = low;
    alarm.high = high;
    if ((!low && !high) || alarm.quantity == Quantity())
        alarm.quantity.reset();
}

Text PointRow::take(const PointCells& cells) {
    PointRow next = *this;
    Text notice;
    for (const auto& [field, member] :
         {std::pair(PointField::Name, &ChannelSetup::name), std::pair(PointField::Note, &ChannelSetup::note)}) {
        if (cells.contains(field) && !agreesWith(field, cells[field]))
            next.m_module.channels[m_key].*member =
                field == PointField::Name ? QString(cells[field]).remove(QChar()).simplified() : cells[field];
    }
    if (isEditable(PointField::RangeLow))
        notice = next.takeRange(cells);
    next.reconsider();
    if (isEditable(PointField::LowLimit))
        next.takeLimits(cells);
    next.reconsider();
    *this = next;
    return notice;
}

} // namespace ferrule
