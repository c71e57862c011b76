#include "ui/overview/card_painter.h"

#include "devices/monitoring/recording/trend_defaults.h"

#include <QPainter>
#include <QRegularExpression>
#include <QStyle>

namespace ferrule {

CardPainter::CardPainter(const History& history)
    : m_history(history), m_fonts{QFont(), fontOf(TypeSize::Small), fontOf(TypeSize::Strong),
                                  fontOf(TypeSize::Heading)} {}

void CardPainter::paint(QPainter& painter, const CardPart& part, const LiveModule& module, bool isCompact) {
    if (const auto* heading = std::get_if<CardPart::Heading>(&part.content)) {
        paintHeading(painter, part.area, *heading, isCompact);
    } else if (const auto* state = std::get_if<CardPart::Switch>(&part.content)) {
        paintSwitch(painter, part.area, *state);
    } else if (const auto* reading = std::get_if<CardPart::Reading>(&part.content)) {
        if (const QRect spark = paintReading(painter, part.area, *reading, isCompact); spark.isValid()) {
            painter.setPen(QPen(colourOf(reading->tone == Tone::Normal ? Tone::Muted : reading->tone), 0));
            paintSparkline(painter, spark, module, part.key, reading->sparklineEnd);
        }
    } else if (const auto* remark = std::get_if<CardPart::Remark>(&part.content)) {
        write(painter, part.area, remark->words, Face::Small, colourOf(Tone::Muted), remark->side);
    } else {
        paintProblem(painter, part.area, std::get<CardPart::Problem>(part.content).words, isCompact);
    }
}

void CardPainter::paintHeading(QPainter& painter, QRect line, const CardPart::Heading& heading, bool isCompact) {
    painter.fillRect(line.left(), line.bottom(), line.width(), 1, colourOf(Surface::Track));
    const auto icon = [&](Qt::Alignment side) {
        return QStyle::alignedRect(Qt::LeftToRight, side | Qt::AlignVCenter, {spacing::icon, spacing::icon}, line);
    };
    paintGlyph(painter, icon(Qt::AlignLeft), heading.glyph, colourOf(heading.tone));
    line.setLeft(line.left() + spacing::icon + spacing::usual);
    if (heading.hasAlarm) {
        paintGlyph(painter, icon(Qt::AlignRight), Glyph::Alarm, colourOf(Tone::Warning));
        line.setRight(line.right() - spacing::icon - spacing::tight);
    }
    const int title = write(painter, line.adjusted(0, 0, -3 * spacing::wide, 0), heading.title,
                            isCompact ? Face::Strong : Face::Heading, colourOf(Tone::Normal));
    write(painter, line.adjusted(title + spacing::usual, 0, 0, 0), heading.subtitle, Face::Small,
          colourOf(heading.subtitleTone), Qt::AlignRight);
}

void CardPainter::paintSwitch(QPainter& painter, const QRect& pill, const CardPart::Switch& state) {
    // What was only commanded is outlined, and not filled.
    const bool isFilled = state.isOn && !state.isCommanded;
    paintRounded(
        painter, pill, isFilled ? colourOf(Tone::Good) : colourOf(state.isFresh ? Surface::Card : Surface::Page),
        state.isOn ? colourOf(Tone::Good) : colourOf(Surface::Border), state.isOutput ? 3 : pill.height() / 2.0);
    write(painter, pill.adjusted(-4, 0, 4, 0), state.label, Face::Small,
          isFilled ? colourOf(Surface::Card) : colourOf(state.isOn ? Tone::Good : Tone::Muted), Qt::AlignHCenter);
}

QRect CardPainter::paintReading(QPainter& painter, const QRect& line, const CardPart::Reading& reading,
                                bool isCompact) {
    const int unitWidth =
        std::max(reading.isLarge ? 34 : 0,
                 qCeil(shaped(reading.unit, Face::Small, line.width()).size().width()) + spacing::tight);
    QRect rest = line.adjusted(0, 0, -unitWidth, 0);
    write(painter, QRect(rest.right() + spacing::tight, line.top(), unitWidth, line.height()), reading.unit,
          Face::Small, colourOf(Tone::Muted));
    rest.setRight(rest.right() - spacing::tight -
                  write(painter, rest, reading.number, reading.isLarge ? Face::Heading : Face::Strong,
                        colourOf(reading.tone), Qt::AlignRight));
    QRect spark(line.left() + line.width() * 2 / 5, line.top() + 4, line.width() / 4, line.height() - 8);
    if (reading.sparklineEnd == 0 || spark.right() >= rest.right())
        spark = {};
    if (!reading.mark.isEmpty())
        rest.setRight(rest.right() - spacing::usual -
                      write(painter, rest.adjusted(rest.width() / 3, 0, -spacing::tight, 0), reading.mark, Face::Small,
                            colourOf(Tone::Muted), Qt::AlignRight));
    else if (spark.isValid())
        rest.setRight(spark.left() - spacing::tight);
    write(painter, rest, reading.name, isCompact ? Face::Small : Face::Usual, colourOf(Tone::Normal));
    return spark;
}

void CardPainter::paintSparkline(QPainter& painter, const QRect& area, const LiveModule& module, const QString& key,
                                 qint64 end) const {
    constexpr qint64 spanMs = 120'000;
    const ShownQuantity& quantity = module.point(key).quantity();
    const QList<Row> rows = m_history.rowsOf(&module, key, {end - spanMs, end});
    Summary extremes;
    for (const Row& row : rows)
        extremes.add(Summary::of(row.values.first()));
    const Linear level =
        automaticRange(extremes, quantity.decimals(), quantity.ends() ? std::abs(quantity.ends()->gain) : 0).inverse();
    QPolygonF run;
    painter.setRenderHint(QPainter::Antialiasing);
    for (const Row& row : rows) {
        if (const double value = row.values.first(); std::isnan(value))
            painter.drawPolyline(std::exchange(run, {}));
        else
            run << QPointF(area.right() - static_cast<double>(end - row.time) / spanMs * area.width(),
                           area.bottom() - level(value) * area.height());
    }
    painter.drawPolyline(run);
    painter.setRenderHint(QPainter::Antialiasing, false);
}

void CardPainter::paintProblem(QPainter& painter, const QRect& area, const QString& words, bool isCompact) const {
    static const QRegularExpression afterFirstSentence("(?<=\\.) .*|(?<=。).*");
    painter.setFont(fontFor(isCompact ? Face::Small : Face::Usual));
    painter.setPen(colourOf(Tone::Bad));
    const bool fits = painter.boundingRect(area, Qt::TextWordWrap, words).height() <= area.height();
    painter.drawText(area, Qt::TextWordWrap, fits ? words : QString(words).remove(afterFirstSentence));
}

int CardPainter::write(QPainter& painter, const QRect& area, const QString& words, Face face, const QColor& colour,
                       Qt::Alignment side) {
    const QStaticText text = shaped(words, face, area.width());
    const QSize size(qCeil(text.size().width()), qCeil(text.size().height()));
    painter.setFont(fontFor(face));
    painter.setPen(colour);
    painter.drawStaticText(QStyle::alignedRect(Qt::LeftToRight, side | Qt::AlignVCenter, size, area).topLeft(), text);
    return size.width();
}

QStaticText CardPainter::shaped(const QString& words, Face face, int width) {
    const auto cached = [&](int cutTo) {
        const std::pair key(words, std::pair(static_cast<int>(face), cutTo));
        if (const QStaticText* known = m_shaped.object(key))
            return *known;
        QStaticText text(cutTo == 0 ? words : QFontMetrics(fontFor(face)).elidedText(words, Qt::ElideRight, cutTo));
        text.setTextFormat(Qt::PlainText);
        text.prepare({}, fontFor(face));
        m_shaped.insert(key, new QStaticText(text));
        return text;
    };
    const QStaticText whole = cached(0);
    return whole.size().width() <= width ? whole : cached(std::max(1, width));
}

} // namespace ferrule
