#include "ui/overview/module_card.h"

#include "devices/monitoring/panel_plan.h"
#include "devices/monitoring/recording/trend_defaults.h"
#include "devices/session/stand_in_session.h"
#include "ui/common/module_words.h"

#include <QPainter>

namespace ferrule {

namespace {

QStringList valueKeysOf(const PanelPlan& plan) {
    QStringList keys = plan.inputCards + plan.outputCards;
    for (const PanelPlan::Group& group : plan.list)
        keys += group.keys;
    return keys;
}

QStringList namedSwitchesOf(const PanelPlan& plan, const ModuleSetup& setup) {
    QStringList keys;
    for (const PanelPlan::Group& group : plan.tiles)
        keys += group.keys;
    keys.removeIf([&](const QString& key) { return setup.channels.value(key).name.isEmpty(); });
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

QRect takeTop(QRect& area, int height) {
    const QRect taken(area.left(), area.top(), area.width(), height);
    area.setTop(area.top() + height);
    return taken;
}

/// A one-character sign for the reading's mark. Empty if there is no mark to show.
QString signOf(const PointReading& reading) {
    if (reading.mark.isEmpty() || (reading.number && !reading.isFresh()))
        return {};
    return !reading.number ? "–" : reading.isCommanded ? "›" : reading.unit.isEmpty() ? "#" : "*";
}

/// Returns the width that the words take.
int writeIn(QPainter& painter, const QRect& area, const QString& words, const QFont& font, const QColor& colour,
            Qt::Alignment side = Qt::AlignLeft) {
    painter.setFont(font);
    painter.setPen(colour);
    const QString fitted = painter.fontMetrics().elidedText(words, Qt::ElideRight, area.width());
    painter.drawText(area, static_cast<int>(side | Qt::AlignVCenter), fitted);
    return painter.fontMetrics().horizontalAdvance(fitted);
}

} // namespace

QSize ModuleCard::fitTo(const QSize& room, int count) {
    constexpr int mostRoomy = 9;
    constexpr int compactHeight = 146;
    m_isCompact = count > mostRoomy;
    const int columns = std::max(1, room.width() / (m_isCompact ? 265 : 340));
    const int rows = std::max(2, (count + columns - 1) / columns);
    m_cell = {room.width() / columns, m_isCompact ? compactHeight : std::clamp(room.height() / rows, 236, 260)};
    return m_cell;
}

ModuleCard::Look ModuleCard::lookOf(const LiveModule& module) const {

    const PanelPlan plan(module.model());
    QStringList keys = valueKeysOf(plan);
    Look look{Text::list({subtitleOf(module), stateName(module.state())}),
              module.problem(),
              {},
              m_isCompact || keys.isEmpty() ? 0 : module.point(keys.first()).time()};
    for (const PanelPlan::Group& group : plan.tiles)
        keys += group.keys;
    for (const QString& key : std::as_const(keys))
        look.readings << module.point(key).reading();
    return look;
}

bool ModuleCard::isOutdated(const LiveModule& module) const {
    // Do not compute the look of a card that has never been in view.
    const auto known = m_looks.find(&module);
    if (known == m_looks.end())
        return true;
    const Look look = lookOf(module);
    return std::exchange(*known, look) != look;
}

Text ModuleCard::wordsOf(const LiveModule& module) const {
    QList<Text> words{Text::plain(module.setup().title()), stateName(module.state())};
    for (const Alarm& alarm : m_services.alarms.alarmsOf(&module))
        words << alarm.status();
    for (const QString& key : valueKeysOf(PanelPlan(module.model()))) {
        const PointReading& reading = module.point(key).reading();
        words << Text::tr("%1: %2").arg(module.setup().channelName(key),
                                        reading.isFresh() || !reading.number ? reading.inFull() : Text::plain("—"));
    }
    return Text::lines(words << limitsWarningOf(module, valueKeysOf(PanelPlan(module.model()))));
}

QString ModuleCard::inputAt(const LiveModule& module, const QPoint& inCell) const {
    for (const auto& [key, area] :
         m_inputAreas.value(module.isSimulated() ? module.setup().id : QString()).asKeyValueRange()) {
        if (area.contains(inCell) && module.model().find(key) != nullptr)
            return key;
    }
    return {};
}

void ModuleCard::noteArea(const LiveModule& module, const QString& key, const QRect& area) const {
    if (isSetByUser(module, key))
        m_inputAreas[module.setup().id].insert(key, area.translated(-m_corner));
}

void ModuleCard::paint(QPainter* painter, const QStyleOptionViewItem& option, const QModelIndex& index) const {
    const LiveModule* module = m_moduleAt(index);
    if (module == nullptr || !m_exposed.intersects(option.rect))
        return;
    // A paint may cover only part of the card, so it never counts as having shown the new look.
    if (m_looks[module] != lookOf(*module))
        m_looks[module] = {};
    m_corner = option.rect.topLeft();
    m_inputAreas.remove(module->setup().id);
    const QRect card = option.rect.adjusted(0, 0, -spacing::usual, -spacing::usual);
    const bool isFaulty = stateBadge(*module).second == Tone::Bad;
    const bool isPointedAt =
        option.state.testFlag(QStyle::State_MouseOver) || option.state.testFlag(QStyle::State_HasFocus);
    const PanelPlan plan(module->model());
    const QStringList keys = valueKeysOf(plan);
    const Text beyondLimits = limitsWarningOf(*module, keys);
    const Tone tone = isFaulty                                                                   ? Tone::Bad
                      : !m_services.alarms.alarmsOf(module).isEmpty() || !beyondLimits.isEmpty() ? Tone::Warning
                                                                                                 : Tone::Normal;
    painter->save();
    painter->setClipRect(card, Qt::IntersectClip);
    paintRounded(*painter, card, colourOf(Surface::Card),
                 isPointedAt            ? colourOf(Tone::Accent)
                 : tone == Tone::Normal ? colourOf(Surface::Border)
                                        : colourOf(tone));
    QRect area = card.adjusted(spacing::wide, 0, -spacing::wide, -spacing::tight);
    paintHeading(*painter, area, *module);
    for (const PanelPlan::Group& group : plan.tiles)
        paintSwitches(*painter, area, *module, group.keys);
    if (isFaulty) {
        painter->setFont(option.font);
        painter->setPen(colourOf(Tone::Bad));
        painter->drawText(area.adjusted(0, spacing::tight, 0, 0), Qt::TextWordWrap, module->problem().shown());
    } else {
        if (!beyondLimits.isEmpty()) {
            area.setBottom(area.bottom() - lineHeight());
            writeIn(*painter, QRect(area.left(), area.bottom(), area.width(), lineHeight()),
                    "! " + beyondLimits.shown(), option.font, colourOf(Tone::Warning));
        }
        paintValues(*painter, area, *module,
                    keys.isEmpty() && !m_isCompact ? namedSwitchesOf(plan, module->setup()) : keys);
    }
    painter->restore();
}

void ModuleCard::paintHeading(QPainter& painter, QRect& area, const LiveModule& module) const {
    QRect line = takeTop(area, m_isCompact ? 30 : 42);
    painter.fillRect(line.left() - spacing::wide + 1, line.bottom(), line.width() + 2 * spacing::wide - 2, 1,
                     colourOf(Surface::Track));
    takeTop(area, m_isCompact ? spacing::tight : spacing::usual);
    const auto icon = [&](Qt::Alignment side) {
        return QStyle::alignedRect(Qt::LeftToRight, side | Qt::AlignVCenter, {spacing::icon, spacing::icon}, line);
    };
    paintGlyph(painter, icon(Qt::AlignLeft), glyphOf(module), colourOf(stateBadge(module).second));
    line.setLeft(line.left() + spacing::icon + spacing::usual);
    if (!m_services.alarms.alarmsOf(&module).isEmpty()) {
        paintGlyph(painter, icon(Qt::AlignRight), Glyph::Alarm, colourOf(Tone::Warning));
        line.setRight(line.right() - spacing::icon - spacing::tight);
    }
    const int title = writeIn(painter, line.adjusted(0, 0, -3 * spacing::wide, 0), module.setup().shortTitle(),
                              fontOf(m_isCompact ? TypeSize::Strong : TypeSize::Heading), colourOf(Tone::Normal));
    writeIn(painter, line.adjusted(title + spacing::usual, 0, 0, 0), subtitleOf(module).shown(),
            fontOf(TypeSize::Small), colourOf(Tone::Muted), Qt::AlignRight);
}

void ModuleCard::paintSwitches(QPainter& painter, QRect& area, const LiveModule& module,
                               const QStringList& keys) const {
    constexpr int narrowestPill = 19;
    const bool areOutputs = module.model().channel(keys.first())->isOutput();
    const int caption = 2 * spacing::wide + 2;
    const int perLine =
        std::clamp(static_cast<int>(keys.size()), 1, (area.width() - caption) / 16 >= narrowestPill - 5 ? 16 : 8);
    const int pitch = std::min(31, (area.width() - caption) / perLine);
    QRect line;
    for (int index = 0; index < keys.size(); ++index) {
        if (index % perLine == 0)
            line = takeTop(area, lineHeight());
        if (index == 0)
            writeIn(painter, line, areOutputs ? "DO" : "DI", fontOf(TypeSize::Small), colourOf(Tone::Muted));
        const PointReading& reading = module.point(keys[index]).reading();
        const QRect pill(line.left() + caption + index % perLine * pitch, line.top() + 1, pitch - 2,
                         line.height() - (m_isCompact ? 2 : 4));
        noteArea(module, keys[index], pill);
        // What was only commanded is outlined, and not filled.
        const bool isFilled = reading.isOn() && !reading.isCommanded;
        paintRounded(painter, pill,
                     isFilled ? colourOf(Tone::Good) : colourOf(reading.isFresh() ? Surface::Card : Surface::Page),
                     reading.isOn() ? colourOf(Tone::Good) : colourOf(Surface::Border),
                     areOutputs ? 3 : pill.height() / 2.0);
        QString number = keys[index];
        while (!number.isEmpty() && !number.front().isDigit())
            number.remove(0, 1);
        painter.setFont(fontOf(TypeSize::Small));
        painter.setPen(isFilled ? colourOf(Surface::Card) : colourOf(reading.isOn() ? Tone::Good : Tone::Muted));
        painter.drawText(pill.adjusted(-2, 0, 2, 0), Qt::AlignCenter,
                         !reading.isFresh()    ? (reading.number || reading.mark.isEmpty() ? "?" : "–")
                         : reading.isCommanded ? "›" + number
                                               : number);
    }
}

void ModuleCard::paintValues(QPainter& painter, QRect area, const LiveModule& module, const QStringList& keys) const {
    const int lines = area.height() / lineHeight();
    const int columns = keys.size() > lines ? 2 : 1;
    const qsizetype shown = keys.size() > lines * columns ? std::max(0, lines * columns - 1) : keys.size();
    const int width = (area.width() + spacing::wide) / columns;
    const auto placeOf = [&](qsizetype index) {
        return QRect(area.left() + static_cast<int>(index % columns) * width,
                     area.top() + static_cast<int>(index / columns) * lineHeight(), width - spacing::wide,
                     lineHeight());
    };
    // Where a mark has no room beside its value, a sign stands for it, and the card's last line explains that.
    QStringList legend;
    const bool hasLegend = (shown + columns - 1) / columns < lines;
    for (qsizetype index = 0; index < shown; ++index) {
        const PointReading& reading = module.point(keys[index]).reading();
        const bool isBrief = columns > 1 || (hasLegend && !reading.isCommanded && !reading.unit.isEmpty());
        const QString sign = isBrief ? signOf(reading) : QString();
        if (!sign.isEmpty() && !legend.contains(sign + ' ' + reading.mark.shown()))
            legend << sign + ' ' + reading.mark.shown();
        paintValue(painter, placeOf(index), module, keys[index],
                   columns == 1 && !m_isCompact && module.model().point(keys[index]).isNumber(), sign);
    }
    const QStringList outputs = module.heard() ? module.heard()->commanded : QStringList();
    if (std::ranges::any_of(outputs, [&](const QString& key) { return module.model().point(key).isSwitch(); }))
        legend << "› " + Text::tr("commanded").shown();
    legend.removeDuplicates();
    if (hasLegend)
        writeIn(painter, QRect(area.left(), area.top() + (lines - 1) * lineHeight(), area.width(), lineHeight()),
                legend.join("   "), fontOf(TypeSize::Small), colourOf(Tone::Muted), Qt::AlignRight);
    if (shown < keys.size() && lines > 0)
        writeIn(painter, placeOf(shown), Text::tr("%1 more").arg(keys.size() - shown).shown(), fontOf(TypeSize::Small),
                colourOf(Tone::Muted), Qt::AlignRight);
}

void ModuleCard::paintValue(QPainter& painter, const QRect& line, const LiveModule& module, const QString& key,
                            bool hasSparkline, const QString& sign) const {
    const PointReading& reading = module.point(key).reading();
    noteArea(module, key, line);
    const Alarm* alarm = m_services.alarms.alarmOn(&module, key);
    const Tone tone = reading.quality == Quality::OutOfRange                                    ? Tone::Bad
                      : (alarm != nullptr && alarm->isActive) || !reading.beyondLimit.isEmpty() ? Tone::Warning
                                                                                                : Tone::Normal;
    const QFont smaller = fontOf(TypeSize::Small);
    const QString unit = reading.isFresh() ? reading.unit + (reading.isCommanded ? QString() : sign) : QString();
    const int unitWidth =
        std::max(hasSparkline ? 34 : 0, QFontMetrics(smaller).horizontalAdvance(unit) + spacing::tight);
    QRect rest = line.adjusted(0, 0, -unitWidth, 0);
    writeIn(painter, QRect(rest.right() + spacing::tight, line.top(), unitWidth, line.height()), unit, smaller,
            colourOf(Tone::Muted));
    const QString number = (tone == Tone::Normal ? "" : "! ") +
                           (reading.isFresh() ? (reading.isCommanded ? sign : QString()) + reading.words.shown()
                            : sign.isEmpty()  ? "—"
                                              : sign);
    rest.setRight(rest.right() - spacing::tight -
                  writeIn(painter, rest, number, fontOf(hasSparkline ? TypeSize::Heading : TypeSize::Strong),
                          colourOf(tone), Qt::AlignRight));
    if (!reading.mark.isEmpty() && sign.isEmpty() && (reading.isFresh() || !reading.number)) {
        // The mark replaces the sparkline: the number must not be shown without its mark.
        rest.setRight(rest.right() - spacing::usual -
                      writeIn(painter, rest.adjusted(rest.width() / 3, 0, -spacing::tight, 0), reading.mark.shown(),
                              smaller, colourOf(Tone::Muted), Qt::AlignRight));
    } else if (const QRect spark(line.left() + line.width() * 2 / 5, line.top() + 4, line.width() / 4,
                                 line.height() - 8);
               hasSparkline && spark.right() < rest.right()) {
        painter.setPen(QPen(colourOf(tone == Tone::Normal ? Tone::Muted : tone), 0));
        paintSparkline(painter, spark, module, key);
        rest.setRight(spark.left() - spacing::tight);
    }
    writeIn(painter, rest,
            (module.point(key).point().guess.isEmpty() ? "" : "? ") + module.setup().channelName(key).shown(),
            m_isCompact ? smaller : QFont(), colourOf(Tone::Normal));
}

void ModuleCard::paintSparkline(QPainter& painter, const QRect& area, const LiveModule& module,
                                const QString& key) const {
    constexpr qint64 spanMs = 120'000;
    const ShownQuantity& quantity = module.point(key).quantity();
    const qint64 end = module.point(key).time() + 1;
    const QList<Row> rows = m_services.history.rowsOf(&module, key, {end - spanMs, end});
    Summary extremes;
    for (const Row& row : rows)
        extremes.add(Summary::of(row.values.first()));
    const Linear level =
        automaticRange(extremes, quantity.decimals(), quantity.ends() ? std::abs(quantity.ends()->gain) : 0).inverse();
    QPolygonF run;
    painter.setRenderHint(QPainter::Antialiasing);
    for (const Row& row : module.point(key).reading().isFresh() ? rows : QList<Row>()) {
        if (const double value = row.values.first(); std::isnan(value))
            painter.drawPolyline(std::exchange(run, {}));
        else
            run << QPointF(area.right() - static_cast<double>(end - row.time) / spanMs * area.width(),
                           area.bottom() - level(value) * area.height());
    }
    painter.drawPolyline(run);
    painter.setRenderHint(QPainter::Antialiasing, false);
}

} // namespace ferrule
