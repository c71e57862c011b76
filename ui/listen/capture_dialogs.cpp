#include "ui/listen/capture_dialogs.h"

#include "ui/common/help.h"
#include "ui/listen/traffic_window.h"

#include <QDir>
#include <QFileInfo>

namespace ferrule {

namespace {

void decodeAndShow(QWidget* parent, Workspace& workspace, const TrafficToDecode& traffic) {
    auto* dialog = new Dialog(parent, "captureDialog", Text::tr("Open a capture or log"));
    setTopic(dialog, Topic::Listen);
    dialog->setContent(makeColumn({makeParagraph(traffic.title)}));
    dialog->setMinimumWidth(520);
    dialog->open();
    dialog->jobs()->run(
        workspace.jobs(), [traffic](const Job& job) { return std::make_shared<const DecodedTraffic>(traffic, job); },
        [parent, &workspace, dialog, traffic](const TrafficWindow::Decoded& decoded) {
            auto* window = new TrafficWindow(parent, workspace, traffic, decoded);
            dialog->accept();
            window->show();
        });
}

void askForModulesAndShow(QWidget* parent, Workspace& workspace, const BusSession* bus,
                          const TrafficToDecode& traffic) {
    if (bus == nullptr || bus->modules().isEmpty()) {
        decodeAndShow(parent, workspace, traffic);
        return;
    }
    TrafficToDecode ofThisBus = traffic;
    ofThisBus.port = bus->settings().port();
    ofThisBus.modules = bus->setup().modules;
    const auto decode = [parent, &workspace](const TrafficToDecode& chosen) {
        return [parent, &workspace, chosen] { decodeAndShow(parent, workspace, chosen); };
    };
    ask(parent, Text::tr("Open a capture or log"),
        Text::lines({traffic.title, Text::tr("Was this file captured on the bus of %1? If so, Ferrule shows the values "
                                             "with the names and units of those modules.")
                                        .arg(bus->title())}),
        {{"ofThisBus", Text::tr("Yes, use its modules"), decode(ofThisBus)},
         {"ofAnotherBus", Text::tr("No, show raw registers"), decode(traffic)}});
}

} // namespace

FileKind trafficFiles() {
    return {Text::tr("Captures and logs"), {"pcap", "pcapng", "cap", "txt", "log", "dat", "csv"}};
}

void toggleCapture(QWidget* parent, BusSession& bus, Banner* banner) {
    if (const QString path = bus.bus().log().capturePath(); !path.isEmpty()) {
        bus.bus().log().stopCapture();
        banner->showMessage(Tone::Good, Text::tr("Saved to %1.").arg(QDir::toNativeSeparators(path)));
        emit bus.workspace().busesChanged();
        return;
    }
    chooseFileToSave(parent, Text::tr("Capture traffic"), {Text::tr("Captures"), {"pcap"}, true}, "traffic",
                     [chosen = QPointer(&bus), banner](const QString& path) {
                         if (chosen && banner->attempt([&] {
                                 chosen->bus().log().startCapture(path, chosen->settings().isModbusTcp());
                             }))
                             emit chosen->workspace().busesChanged();
                     });
}

void openTrafficFile(QWidget* parent, Workspace& workspace, const BusSession* bus, const QString& path) {
    const QFileInfo file(path);
    askForModulesAndShow(parent, workspace, bus,
                         {.title = Text::plain(file.fileName()), .path = file.absoluteFilePath()});
}

void openPastedLog(QWidget* parent, Workspace& workspace, const BusSession* bus, const QString& text) {
    if (text.trimmed().isEmpty())
        throw Error(Text::tr("The clipboard holds no text. Copy the log's lines first."));
    askForModulesAndShow(parent, workspace, bus, {.title = Text::tr("Pasted log"), .pasted = text.toUtf8()});
}

} // namespace ferrule
