#include "ui/shell/mode_bar.h"

#include "ui/trend/live_trend.h"

#include <QFileInfo>
#include <QSettings>

namespace ferrule {

ModeBar::ModeBar(Services& services) : m_services(services) {
    setLayout(makeRow({makeModes(), makeRecordButton(), makeLanguages()}));
    layout()->setContentsMargins({});
    layout()->setSpacing(spacing::wide);
}

QWidget* ModeBar::makeModes() {
    const auto setLocked = [this](bool isLocked) {
        m_services.workspace.setReadOnly(isLocked);
        QSettings().setValue("readOnly", isLocked);
    };
    QPushButton* control = makeButton(
        "control", Text::tr("Control"), [setLocked] { setLocked(false); }, Glyph::Settings);
    QPushButton* lock = makeButton(
        "readOnly", Text::tr("Read-only"), [setLocked] { setLocked(true); }, Glyph::Lock);
    setTip(lock, Text::tr("While this is on, nothing is written to any module. For work on a running plant."));
    connect(&m_services.workspace, &Workspace::readOnlyChanged, this,
            [this, control, lock] { (m_services.workspace.gate().isLocked() ? lock : control)->setChecked(true); });
    return makeSegments({control, lock});
}

QWidget* ModeBar::makeRecordButton() {
    QPushButton* record = makeButton("record", {}, [this] { toggleRecording(window(), m_services.history); });
    const auto showRecording = [this, record] {
        const QString path = m_services.history.recordingPath();
        setText(record, path.isEmpty() ? Text::tr("Record") : Text::tr("Stop recording"));
        setTip(record, path.isEmpty() ? Text() : Text::tr("● recording to %1").arg(QFileInfo(path).fileName()));
        record->setIcon(path.isEmpty() ? iconOf(Glyph::Record) : iconOf(Glyph::Stop, Tone::Bad));
    };
    // As wide as its longer words, so that its neighbours stay where they are.
    inEveryLanguage(record, "width", [record] {
        record->setFixedWidth(record->fontMetrics().horizontalAdvance(Text::tr("Stop recording").shown()) +
                              4 * spacing::wide);
    });
    showRecording();
    connect(&m_services.history, &History::recordingChanged, this, showRecording);
    return record;
}

QWidget* ModeBar::makeLanguages() {
    QList<QPushButton*> buttons;
    for (const auto& [id, name, language] :
         {std::tuple("zh", "中文", Language::Chinese), std::tuple("en", "EN", Language::English)}) {
        QPushButton* button = makeButton(id, Text::plain(name), [chosen = language, chosenId = id] {
            setLanguage(chosen);
            QSettings().setValue("language", chosenId);
        });
        button->setCheckable(true);
        button->setFixedSize(44, spacing::controlHeight);
        inEveryLanguage(button, "checked", [button, own = language] { button->setChecked(currentLanguage() == own); });
        buttons << button;
    }
    return makeSegments(buttons);
}

} // namespace ferrule
