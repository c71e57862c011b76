#include "ui/overview/card_layout.h"

#include "devices/monitoring/panel_plan.h"
#include "ui/common/module_words.h"

namespace ferrule {

namespace {

constexpr int captionWidth = 2 * spacing::wide + 2;

QStringList valueKeysOf(const PanelPlan& plan) {
    QStringList keys = plan.inputCards + plan.outputCards;
    for (const PanelPlan::Group& group : plan.list)
        keys += group.keys;
    return keys;
}

/// Names every value that is beyond its limits, also one for which the card has no line.
Text limitsWarningOf(const LiveModule& module, const QStringList& keys) {
    QList<Text> names;
    for (const QString& key : keys) {
        if (!module.point(key).reading().beyondLimit.isEmpty())
            names << module.setup().channelName(key);
    }
    return names.isEmpty() ? Text() : Text::tr("Outside the limits: %1").arg(Text::list(names));
}

/// A one-character sign for the reading's mark. Empty if there is no mark to show.
QString signOf(const PointReading& reading) {
    if (reading.mark.isEmpty() || (reading.number && !reading.isFresh()))
        return {};
    return !reading.number ? "–" : reading.isCommanded ? "›" : reading.unit.isEmpty() ? "#" : "*";
}

CardPart::Switch switchOf(const QString& key, const PointReading& reading, bool isOutput) {
    QString number = key;
    while (!number.isEmpty() && !number.front().isDigit())
        number.remove(0, 1);
    const QString label = !reading.isFresh()    ? (reading.number || reading.mark.isEmpty() ? "?" : "–")
                          : reading.isCommanded ? "›" + number
                                                : number;
    return {label, isOutput, reading.isFresh(), reading.isOn(), reading.isCommanded};
}

/// Works out one module's card from the top down.
class CardBuilder {
public:
    CardBuilder(const CardLayout& layout, const LiveModule& module)
        : m_layout(layout), m_module(module), m_plan(module.model()), m_values(valueKeysOf(m_plan)),
          m_lineHeight(layout.isCompact ? 19 : 27), m_bodyTop(layout.isCompact ? 34 : 50) {
        if (m_values.isEmpty() && !layout.isCompact) {
            for (const PanelPlan::Group& group : m_plan.tiles)
                m_values += group.keys;
            m_values.removeIf([&](const QString& key) { return module.setup().channels.value(key).name.isEmpty(); });
        }
        const int mostLines = layout.isCompact ? 4 : 8;
        m_columns = m_values.size() > (layout.isCompact ? 2 : mostLines) ? 2 : 1;
        m_valueLines = std::min(mostLines, (static_cast<int>(m_values.size()) + m_columns - 1) / m_columns);
        for (const PanelPlan::Group& group : m_plan.tiles)
            m_switchLines += (static_cast<int>(group.keys.size()) + switchesInLine() - 1) / switchesInLine();
    }

    [[nodiscard]] int height() const {
        // Two lines are the least that a fault's words need.
        return m_bodyTop + std::max(2, m_switchLines + m_valueLines + (hasLegend() ? 1 : 0)) * m_lineHeight +
               spacing::usual;
    }

    [[nodiscard]] Card build(const AlarmMonitor& alarms) {
        const Tone state = stateBadge(m_module).second;
        const bool hasAlarm = !alarms.alarmsOf(&m_module).isEmpty();
        const Text beyondLimits = limitsWarningOf(m_module, m_values);
        m_parts << CardPart{
            {spacing::wide, 1, innerWidth(), m_layout.isCompact ? 29 : 41},
            CardPart::Heading{glyphOf(m_module), state, hasAlarm, m_module.setup().shortTitle(),
                              beyondLimits.isEmpty() ? subtitleOf(m_module).shown() : "! " + beyondLimits.shown(),
                              beyondLimits.isEmpty() ? Tone::Muted : Tone::Warning}};
        if (state == Tone::Bad) {
            m_parts << CardPart{{spacing::wide, m_bodyTop, innerWidth(), height() - m_bodyTop - 2},
                                CardPart::Problem{m_module.problem().shown()}};
            return {Tone::Bad, m_parts};
        }
        int line = 0;
        for (const PanelPlan::Group& group : m_plan.tiles)
            line += addSwitches(line, group.keys);
        addValues(line, alarms);
        return {hasAlarm || !beyondLimits.isEmpty() ? Tone::Warning : Tone::Normal, m_parts};
    }

private:
    [[nodiscard]] int innerWidth() const { return m_layout.width - 2 * spacing::wide; }
    [[nodiscard]] int switchesInLine() const { return (innerWidth() - captionWidth) / 16 >= 14 ? 16 : 8; }
    /// Only overheard values have marks.
    [[nodiscard]] bool hasLegend() const { return m_module.session().workspace().mode() == Mode::Listen; }
    [[nodiscard]] QRect lineAt(int line) const {
        return {spacing::wide, m_bodyTop + line * m_lineHeight, innerWidth(), m_lineHeight};
    }

    /// Returns the lines that they take.
    int addSwitches(int firstLine, const QStringList& keys) {
        const bool areOutputs = m_module.model().channel(keys.first())->isOutput();
        const int perLine = std::min(static_cast<int>(keys.size()), switchesInLine());
        const int pitch = std::min(31, (innerWidth() - captionWidth) / perLine);
        m_parts << CardPart{QRect(lineAt(firstLine).topLeft(), QSize(captionWidth - 2, m_lineHeight)),
                            CardPart::Remark{areOutputs ? "DO" : "DI"}};
        for (int index = 0; index < keys.size(); ++index) {
            const QRect line = lineAt(firstLine + index / perLine);
            m_parts << CardPart{{line.left() + captionWidth + index % perLine * pitch, line.top() + 1, pitch - 2,
                                 line.height() - (m_layout.isCompact ? 2 : 4)},
                                switchOf(keys[index], m_module.point(keys[index]).reading(), areOutputs),
                                keys[index]};
        }
        return (static_cast<int>(keys.size()) + perLine - 1) / perLine;
    }

    void addValues(int firstLine, const AlarmMonitor& alarms) {
        const auto count = static_cast<int>(m_values.size());
        const int shown = count > m_valueLines * m_columns ? m_valueLines * m_columns - 1 : count;
        const int pitch = (innerWidth() + spacing::wide) / m_columns;
        const auto placeOf = [&](int index) {
            const QRect line = lineAt(firstLine + index / m_columns);
            return QRect(line.left() + index % m_columns * pitch, line.top(), pitch - spacing::wide, line.height());
        };
        // Where a mark has no room beside its value, a sign stands for it, and the card's last line explains that.
        QStringList legend;
        for (int index = 0; index < shown; ++index) {
            const QString& key = m_values.at(index);
            const PointReading& reading = m_module.point(key).reading();
            const bool isBrief = m_columns > 1 || (!reading.isCommanded && !reading.unit.isEmpty());
            const QString sign = isBrief ? signOf(reading) : QString();
            if (!sign.isEmpty())
                legend << sign + ' ' + reading.mark.shown();
            m_parts << CardPart{placeOf(index), readingOf(key, sign, alarms.alarmOn(&m_module, key)), key};
        }
        if (shown < count)
            m_parts << CardPart{placeOf(shown),
                                CardPart::Remark{Text::tr("%1 more").arg(count - shown).shown(), Qt::AlignRight}};
        const QStringList outputs = m_module.heard() ? m_module.heard()->commanded : QStringList();
        if (std::ranges::any_of(outputs, [&](const QString& key) { return m_module.model().point(key).isSwitch(); }))
            legend << "› " + Text::tr("commanded").shown();
        legend.removeDuplicates();
        if (hasLegend())
            m_parts << CardPart{lineAt(firstLine + m_valueLines), CardPart::Remark{legend.join("   "), Qt::AlignRight}};
    }

    /// `sign`, unless empty, is shown instead of the reading's mark.
    [[nodiscard]] CardPart::Reading readingOf(const QString& key, const QString& sign, const Alarm* alarm) const {
        const LivePoint& point = m_module.point(key);
        const PointReading& reading = point.reading();
        const bool isAlarming = (alarm != nullptr && alarm->isActive) || !reading.beyondLimit.isEmpty();
        CardPart::Reading part{.name = (point.point().guess.isEmpty() ? "" : "? ") +
                                       m_module.setup().channelName(key).shown(),
                               .number = sign.isEmpty() ? "—" : sign,
                               .tone = reading.quality == Quality::OutOfRange ? Tone::Bad
                                       : isAlarming                           ? Tone::Warning
                                                                              : Tone::Normal,
                               .isLarge = m_columns == 1 && !m_layout.isCompact && point.point().isNumber()};
        if (reading.isFresh()) {
            part.number = (reading.isCommanded ? sign : QString()) + reading.words.shown();
            part.unit = reading.unit + (reading.isCommanded ? QString() : sign);
        }
        if (part.tone != Tone::Normal)
            part.number.prepend("! ");
        if (sign.isEmpty() && (reading.isFresh() || !reading.number))
            part.mark = reading.mark.shown();
        if (part.isLarge && part.mark.isEmpty() && reading.isFresh())
            part.sparklineEnd = point.time() + 1;
        return part;
    }

    const CardLayout& m_layout;
    const LiveModule& m_module;
    const PanelPlan m_plan;
    QStringList m_values;
    int m_lineHeight;
    int m_bodyTop;
    int m_columns = 1;
    int m_valueLines = 0;
    int m_switchLines = 0;
    QList<CardPart> m_parts;
};

} // namespace

int CardLayout::heightOf(const LiveModule& module) const {
    return CardBuilder(*this, module).height();
}

Card CardLayout::cardOf(const LiveModule& module, const AlarmMonitor& alarms) const {
    return CardBuilder(*this, module).build(alarms);
}

Text cardInWords(const LiveModule& module, const AlarmMonitor& alarms) {
    const QStringList keys = valueKeysOf(PanelPlan(module.model()));
    QList<Text> words{Text::plain(module.setup().title()), stateName(module.state())};
    for (const Alarm& alarm : alarms.alarmsOf(&module))
        words << alarm.status();
    for (const QString& key : keys) {
        const PointReading& reading = module.point(key).reading();
        words << Text::tr("%1: %2").arg(module.setup().channelName(key),
                                        reading.isFresh() || !reading.number ? reading.inFull() : Text::plain("—"));
    }
    return Text::lines(words << limitsWarningOf(module, keys));
}

} // namespace ferrule
