#include "core/input/typed_input.h"
#include "devices/model/analog/transfer.h"
#include "devices/project/plan_edits.h"
#include "devices/project/point_list/point_row.h"
#include "devices/project/scaling.h"
#include <QRegularExpression>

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

void PointRow::takeSignal(const QString& typed) {
    // "DC 4～20mA (2-wire)"
    static const QRegularExpression form(
        R"(([+-]?\d+(?:[.,]\d+)?) ?(?:mA|m?V)? ?(?:~|〜|-|—|…|\.{2,3}|to|至) ?(\d+(?:[.,]\d+)?) ?(mA|mV|V))",
        QRegularExpression::CaseInsensitiveOption);
    const Point& chooser = *m_module.model->find(Purpose::Range, m_key);
    const auto match = form.match(normalised(typed));
    const QString wanted = match.hasMatch() ? match.captured(1) + '-' + match.captured(2) + match.captured(3) : typed;
    QStringList known;
    for (const Choice& choice : chooser.choices) {
        const QString words = choice.range ? signalText(*choice.range) : choice.id;
        // One that is not offered may still be what the module holds.
        if ((sameWord(words, wanted) || sameWord(choice.id, typed)) && !choice.offered &&
            words == text(PointField::Signal))
            return;
        if ((sameWord(words, wanted) || sameWord(choice.id, typed)) && choice.offered) {
            planParameters(m_module, {{chooser.key, choice.id}});
            reconsider();
            return;
        }
        if (choice.offered && !known.contains(words))
            known << words;
    }
    throw Error(Text::tr("%1: %2").arg(headingOf(PointField::Signal),
                                       Text::tr("“%1” is not one of: %2.").arg(typed, known.join(", "))));
}

bool PointRow::isRangeDisplaced() const {
    const ChannelSetup setup = m_module.channels.value(m_key);
    const Values& planned = m_module.plan.parameters;
    return setup.localScaling && !setup.scaling && m_module.plan.origin == Plan::Origin::User &&
           transferOf(*m_module.model, m_key, planned) && !hasFactoryCoefficients(*m_module.model, m_key, planned);
}

Text PointRow::takeEnds(const Linear& wanted, const QString& unit) {
    const Model& model = *m_module.model;
    const auto former = m_module.channels.value(m_key).localScaling;
    const Point* chooser = model.find(Purpose::Range, m_key);
    if (chooser == nullptr) {
        const auto readings = former ? std::optional(former->input) : ends();
        if (!readings)
            throw Error(Text::tr("The descriptor does not give this channel's lowest and highest reading. Open “Range "
                                 "and scaling” on its card, and enter them once."));
        setLocalScaling(m_module, m_key,
                        LocalScaling{*readings, former ? former->inputUnit : m_shown.quantity().unit, wanted, unit},
                        m_parameters);
        return Text::tr("Scaled on this PC. A PLC must apply the factor and the offset.");
    }

    planRange(m_module, m_key, {wanted, unit}, m_parameters, !former || former->goesIntoModule || isRangeDisplaced());
    reconsider();
    return Text::sentences(
        {m_module.plan.parameters.contains(chooser->key) ? Text()
                                                         : Text::tr("No signal is given, so the module keeps its own."),
         pendingScaling(m_module, m_key) ? Text::tr("The range goes into the module when the plan is written.")
                                         : Text::tr("Scaled on this PC. A PLC must apply the factor and the offset.")});
}

Text PointRow::takeRange(const PointCells& cells) {
    const auto low = numberAfter(cells, PointField::RangeLow);
    const auto high = numberAfter(cells, PointField::RangeHigh);
    const auto differs = [&](PointField field) { return cells.contains(field) && !agreesWith(field, cells[field]); };
    const bool hasOtherEnds =
        low != numberAfter({}, PointField::RangeLow) || high != numberAfter({}, PointField::RangeHigh);
    const bool hasSignal = isEditable(PointField::Signal) && !cells.value(PointField::Signal).isEmpty();
    const auto local = m_module.channels.value(m_key).localScaling;
    const bool isLocal = local.has_value();
    const bool hasOtherUnit = differs(PointField::Unit);
    // A signal's unit is never that of a new range.
    const bool showsSignal = !isScaled() && m_module.model->find(Purpose::Range, m_key) != nullptr;
    const QString unit = cells.value(PointField::Unit, showsSignal ? QString() : text(PointField::Unit));
    const bool givesRange = !(cells.value(PointField::RangeLow) + cells.value(PointField::RangeHigh)).isEmpty();
    if (hasOtherUnit && !unit.isEmpty() && !givesRange &&
        (showsSignal || (isScaled() && !text(PointField::Unit).isEmpty())))
        throw Error(Text::tr("The unit %1 needs a range. Give both ends.").arg(unit));

    if (hasSignal) {
        const SignalRange* old = m_shown.signalRange();
        takeSignal(cells[PointField::Signal]);
        if (isLocal && old != m_shown.signalRange() && !hasOtherEnds && !hasOtherUnit)
            return takeEnds(local->output, local->unit);
    }
    if (!hasOtherEnds && !hasOtherUnit && !(givesRange && isRangeDisplaced()))
        return {};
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
        return takeEnds(Linear::spanning(*low, *high), unit);
    if (!low && !isLocal && !hasOwnEnds && !hasOtherUnit)
        return Text::tr("The range is stored in the module, and is not changed.");
    m_module = bare;
    ChannelSetup& setup = m_module.channels[m_key];
    if (!namesUnit || (!low && (isLocal || !hasOwnEnds) && unit.isEmpty()))
        return isLocal || unit == own.text(PointField::Unit) ? Text()
                                                             : Text::tr("To change the unit, also give the range.");
    if (setup.alarm.quantity && setup.alarm.quantity->unit == setup.unit)
        setup.alarm.quantity->unit = unit;
    setup.unit = unit;
    // The module holds this range already, and a spare must get it too.
    if (low && !unit.isEmpty() && !setup.scaling && scalingMethodOf(*m_module.model, m_key) != ScalingMethod::None)
        setup.scaling = Linear::spanning(*low, *high);
    return {};
}

void PointRow::takeLimits(const PointCells& cells) {
    AlarmSettings alarm = m_shown.alarms();
    bool isChanged = false;
    for (size_t index = 0; index < limitFields.size(); ++index) {
        const auto limit = numberAfter(cells, limitFields.at(index));
        isChanged = isChanged || limit != numberAfter({}, limitFields.at(index));
        alarm.*alarmLimits().at(index).value = limit;
    }
    if (!isChanged)
        return;
    alarm.requireOrdered();
    if (!alarm.hasLimits() || alarm.quantity == Quantity())
        alarm.quantity.reset();
    m_module.channels[m_key].alarm = alarm;
}

void PointRow::takeTexts(const PointCells& cells) {
    using enum PointField;
    const auto isSpareWord = [](const QString& cell) {
        return QStringList{"备用", "预留", "spare"}.contains(normalised(cell).toLower());
    };
    const ChannelSetup old = m_module.channels.value(m_key);
    for (const auto& [field, member] : {std::pair(Name, &ChannelSetup::name), std::pair(Tag, &ChannelSetup::tag),
                                        std::pair(Cable, &ChannelSetup::cable), std::pair(Note, &ChannelSetup::note)}) {
        if (cells.contains(field) && !agreesWith(field, cells[field]))
            m_module.channels[m_key].*member =
                field == Note ? cells[field] : QString(cells[field]).remove(QChar()).simplified();
    }
    // Designers write the word in place of a name.
    const ChannelSetup now = m_module.channels.value(m_key);
    if (const bool isCalledSpare = isSpareWord(now.name) || isSpareWord(now.tag);
        isCalledSpare != (isSpareWord(old.name) || isSpareWord(old.tag)))
        m_module.channels[m_key].isSpare = isCalledSpare;
    if (!cells.contains(Spare) || agreesWith(Spare, cells[Spare]))
        return;
    const QString mark = normalised(cells[Spare]).toLower();
    const bool isYes =
        isSpareWord(mark) || QStringList{"✓", "✔", "√", "●", "y", "yes", "是", "1", "true"}.contains(mark);
    if (!isYes && !QStringList{"", "-", "/", "n", "no", "否", "0", "false"}.contains(mark))
        throw Error(
            Text::tr("%1: %2").arg(headingOf(Spare), Text::tr("“%1” is neither yes nor no.").arg(cells[Spare])));
    m_module.channels[m_key].isSpare = isYes;
}

Text PointRow::take(const PointCells& cells) {
    PointRow next = *this;
    Text notice;
    next.takeTexts(cells);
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
