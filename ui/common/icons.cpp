#include "ui/common/icons.h"

#include <QFile>
#include <QIconEngine>
#include <QPainter>
#include <QPixmapCache>
#include <QSvgRenderer>
#include <array>

namespace ferrule {

namespace {

/// In the order of the enumeration.
constexpr std::array iconFiles{"search.svg",
                               "plus-lg.svg",
                               "dash-lg.svg",
                               "play-fill.svg",
                               "pause-fill.svg",
                               "stop-fill.svg",
                               "record-circle.svg",
                               "lock.svg",
                               "arrow-counterclockwise.svg",
                               "arrow-clockwise.svg",
                               "sliders.svg",
                               "gear.svg",
                               "power.svg",
                               "grid.svg",
                               "graph-up.svg",
                               "list-check.svg",
                               "arrow-left-right.svg",
                               "journal-text.svg",
                               "table.svg",
                               "heart-pulse.svg",
                               "bell-fill.svg",
                               "check-circle-fill.svg",
                               "x-circle-fill.svg",
                               "dash-circle.svg",
                               "three-dots.svg",
                               "chevron-down.svg",
                               "chevron-up.svg",
                               "chevron-right.svg",
                               "arrow-return-left.svg",
                               "download.svg",
                               "upload.svg",
                               "list-ul.svg",
                               "ear.svg",
                               "question-circle.svg",
                               "exclamation-circle-fill.svg",
                               "x-lg.svg"};

QPixmap renderedSvg(const QString& path, const QSize& size, const QColor& colour) {
    const QString key = QString("%1 %2 %3").arg(path, QString::number(size.width()), colour.name());
    QPixmap picture;
    if (QPixmapCache::find(key, &picture))
        return picture;
    QFile file(path);
    if (!file.open(QIODevice::ReadOnly))
        return picture;
    picture = QPixmap(size);
    picture.fill(Qt::transparent);
    QPainter painter(&picture);
    QSvgRenderer(file.readAll().replace("currentColor", colour.name().toLatin1())).render(&painter);
    painter.end();
    QPixmapCache::insert(key, picture);
    return picture;
}

QString fileOf(Glyph glyph) {
    return QString(":/icons/") + iconFiles.at(static_cast<size_t>(glyph));
}

class GlyphEngine : public QIconEngine {
public:
    GlyphEngine(Glyph glyph, Tone tone) : m_glyph(glyph), m_tone(tone) {}

    [[nodiscard]] QIconEngine* clone() const override { return new GlyphEngine(m_glyph, m_tone); }
    void paint(QPainter* painter, const QRect& area, QIcon::Mode mode, QIcon::State /*state*/) override {
        paintGlyph(*painter, area, m_glyph, colourIn(mode));
    }
    QPixmap pixmap(const QSize& size, QIcon::Mode mode, QIcon::State /*state*/) override {
        return renderedSvg(fileOf(m_glyph), size, colourIn(mode));
    }

private:
    /// Selected is the mode of a primary button.
    [[nodiscard]] QColor colourIn(QIcon::Mode mode) const {
        return mode == QIcon::Selected ? QColor(Qt::white) : colourOf(mode == QIcon::Disabled ? Tone::Muted : m_tone);
    }

    Glyph m_glyph;
    Tone m_tone;
};

} // namespace

QIcon iconOf(Glyph glyph, Tone tone) {
    return QIcon(new GlyphEngine(glyph, tone));
}

void paintGlyph(QPainter& painter, const QRect& area, Glyph glyph, const QColor& colour) {
    painter.drawPixmap(area, renderedSvg(fileOf(glyph), area.size() * painter.device()->devicePixelRatioF(), colour));
}

QIcon programIcon() {
    return renderedSvg(":/emblem/org.ferrule.Ferrule.svg", {64, 64}, Qt::black);
}

} // namespace ferrule
