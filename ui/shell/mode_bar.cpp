#include "ui/shell/mode_bar.h"

#include "ui/common/dialogs.h"
#include "ui/common/module_words.h"
#include "ui/trend/live_trend.h"

#include <QFileInfo>
#include <QSettings>

namespace ferrule {

ModeBar::ModeBar(Services& services, Banner* banner) : m_services(services), m_banner(banner) {
    setLayout(makeRow({makeModes(), makeRecordButton(), makeLanguages()}));
    layout()->setContentsMargins({});
    layout()->setSpacing(spacing::wide);
}

QWidget* ModeBar::takeSwitches() {
    QWidget* box = makeBox(makeRow({layout()->itemAt(0)->widget(), layout()->itemAt(2)->widget()}));
    box->layout()->setContentsMargins(0, 2, spacing::wide, 0);
    return box;
}

Mode ModeBar::rememberedMode() {
    const QSettings settings;
    return settings.value("listen").toBool()     ? Mode::Listen
           : settings.value("readOnly").toBool() ? Mode::ReadOnly
                                                 : Mode::Control;
}

QWidget* ModeBar::makeModes() {
    m_buttons[Mode::Control] = makeButton(
        "control", Text::tr("Control"), [this] { choose(Mode::Control); }, Glyph::Settings);
    m_buttons[Mode::ReadOnly] = makeButton(
        "readOnly", Text::tr("Read-only"), [this] { choose(Mode::ReadOnly); }, Glyph::Lock);
    m_buttons[Mode::Listen] = makeButton(
        "listenMode", Text::tr("Listen"), [this] { choose(Mode::Listen, [this] { emit listeningChosen(); }); },
        Glyph::Listen);
    m_buttons[Mode::StandIn] = makeButton(
        "standInMode", Text::tr("Stand in"),
        [this] {
            showMode();
            emit standInWanted();
        },
        Glyph::Play);
    setTip(m_buttons[Mode::StandIn],
           Text::tr("Test a PLC with no modules: Ferrule answers in their place, with simulated values."));
    setTip(m_buttons[Mode::ReadOnly], Text::tr("For work on a running plant: nothing is written to any module."));
    setTip(m_buttons[Mode::Listen], Text::tr("For a bus that has a master, such as a PLC: Ferrule shows what the "
                                             "master reads and writes, and sends nothing."));
    connect(&m_services.workspace, &Workspace::modeChanged, this, &ModeBar::showMode);
    return makeSegments(m_buttons.values());
}

void ModeBar::showMode() {
    m_buttons[m_services.workspace.mode()]->setChecked(true);
}

void ModeBar::choose(Mode mode, const std::function<void()>& then) {
    const auto change = [this, mode, then] {
        m_banner->attempt([&] {
            QList<Text> closed;
            for (const BusSession* bus : m_services.workspace.setMode(mode))
                closed << bus->title();
            QSettings settings;
            settings.setValue("readOnly", mode != Mode::Control);
            settings.setValue("listen", mode == Mode::Listen);
            if (!closed.isEmpty())
                m_banner->showMessage(Tone::Warning, Text::tr("%1 was closed, because another master is still running "
                                                              "on it. Stop that master before you open the port.")
                                                         .arg(Text::list(closed)));
            if (then)
                then();
        });
    };
    // The button stays where it was until the mode has changed.
    showMode();
    confirmDespite(window(), mode == Mode::Listen ? silenceWarningFor(m_services.workspace.modules()) : Text(),
                   Text::tr("Listen"), change);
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
