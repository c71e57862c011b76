#include "tests/benchmarks/benchmarks.h"
#include "ui/shell/main_window.h"
#include "ui/trend/live_trend.h"

#include <QApplication>
#include <QDir>
#include <QWindow>

namespace ferrule::testing {
namespace {

void waitUntilShown(QWidget& window) {
    window.show();
    while (!window.windowHandle()->isExposed())
        QApplication::processEvents(QEventLoop::WaitForMoreEvents);
    window.repaint();
}

/// The processor time of the simulators' threads so far.
double simulatorSeconds() {
    double seconds = 0;
    for (const QFileInfo& thread : QDir("/proc/self/task").entryInfoList(QDir::Dirs | QDir::NoDotAndDotDot)) {
        const auto read = [&](const char* name) {
            QFile file(thread.filePath() + name);
            return file.open(QIODevice::ReadOnly) ? file.readAll().trimmed() : QByteArray();
        };
        if (read("/comm") == "simulator")
            seconds += read("/schedstat").split(' ').constFirst().toDouble() / 1e9;
    }
    return seconds;
}

/// Simulated buses of 31 modules in the window, on the overview.
void measureInstallation(int buses) {
    Services services(Journal::defaultFolder());
    MainWindow window(services);
    waitUntilShown(window);
    std::vector<std::unique_ptr<TestBench>> benches;
    Project project;
    for (int index = 0; index < buses; ++index) {
        TestBench& bench = *benches.emplace_back(std::make_unique<TestBench>(LinkKind::QtSerial, 115200));
        project.addBus({bench.settings, {}});
        for (int address = 1; address <= 31; ++address) {
            project.buses.last().modules << ModuleSetup{
                .model = bench.add(documentedModels().at(address % 5), address).model,
                .address = address,
                .interval = 1s};
            bench.line->with(address, animate);
        }
    }
    const double memoryBefore = megabytes();
    const double untilOnline = secondsFor([&] {
        services.workspace.openProject({.project = project});
        for (BusSession* bus : services.workspace.buses())
            bus->open();
        const QList<LiveModule*> modules = services.workspace.modules();
        while (!std::all_of(modules.begin(), modules.end(),
                            [](const LiveModule* module) { return module->state() == LiveModule::State::Online; }))
            runEventsFor(20ms);
    });
    double longestStall = 0;
    const double processorBefore = processorSeconds();
    const double simulatorsBefore = simulatorSeconds();
    const double seconds = secondsFor([&] {
        for (int tick = 0; tick < 1000; ++tick)
            longestStall = std::max(longestStall, secondsFor([] { runEventsFor(10ms); }) - 0.010);
    });
    const double all = (processorSeconds() - processorBefore) / seconds * 100;
    const double simulators = (simulatorSeconds() - simulatorsBefore) / seconds * 100;
    std::printf("%d modules: online after %.1f s, %.1f MB more, %.1f %% of a core and %.1f %% for the simulators, "
                "longest stall %.0f ms\n",
                buses * 31, untilOnline, megabytes() - memoryBefore, all - simulators, simulators, longestStall * 1000);
}

void measureDemo() {
    Services services(Journal::defaultFolder());
    MainWindow window(services);
    window.openDemo();
    waitUntilShown(window);
    runEventsFor(3s);
    const double before = processorSeconds();
    const double seconds = secondsFor([] { runEventsFor(20s); });
    std::printf("the demo's live page with its trend, and its simulator: %.0f MB, %.1f %% of a core\n", megabytes(),
                (processorSeconds() - before) / seconds * 100);
}

} // namespace

int showWindowOnce(const QString& which) {
    if (which == "empty") {
        QMainWindow window;
        window.resize(1300, 690);
        waitUntilShown(window);
        std::printf("%.0f MB\n", megabytes());
    } else if (which == "ferrule") {
        Services services(Journal::defaultFolder());
        MainWindow window(services);
        waitUntilShown(window);
        std::printf("%.0f MB\n", megabytes());
    } else if (which == "demo") {
        measureDemo();
    } else {
        measureInstallation(which.toInt());
    }
    return 0;
}

void benchmarkStartUp() {
    std::array<QList<double>, 2> times;
    std::array<QString, 2> memory;
    for (int round = 0; round < 15; ++round) {
        for (const size_t index : {0, 1}) {
            const auto [line, seconds] = runSelf({"--window", index == 0 ? "empty" : "ferrule"});
            times.at(index) << seconds;
            memory.at(index) = line;
        }
    }
    std::printf("empty Qt window %.3f s, %s; Ferrule %.3f s, %s: %.2f times the time\n", median(times[0]),
                qPrintable(memory[0]), median(times[1]), qPrintable(memory[1]), median(times[1]) / median(times[0]));
    std::printf("%s\n", qPrintable(runSelf({"--window", "demo"}).first));
}

void benchmarkScale() {
    for (const char* buses : {"1", "10"})
        std::printf("%s\n", qPrintable(runSelf({"--window", buses}).first));
}

void benchmarkRecordingLoad() {
    TestBench bench(LinkKind::QtSerial, 115200);
    Services services(bench.folder.path());
    BusSession* bus =
        services.workspace.addBus({bench.settings, {{.model = bench.add("MR-AI08", 1).model, .interval = 0ms}}});
    bench.line->with(1, animate);
    bus->open();
    LiveTrend trend(services, bus->moduleAt(1));
    trend.resize(1100, 600);
    runEventsFor(1s);
    std::array<QList<double>, 2> rates;
    for (int round = 0; round < 10; ++round) {
        const bool isLoaded = round % 2 == 1;
        trend.setVisible(isLoaded);
        isLoaded ? services.history.startRecording(bench.folder.filePath("load.frec"))
                 : services.history.stopRecording();
        const qint64 before = bench.line->requestCount();
        const double seconds = secondsFor([] { runEventsFor(3s); });
        rates.at(round % 2) << static_cast<double>(bench.line->requestCount() - before) / seconds;
    }
    std::printf("%.1f polls a second; with a recording and an open trend %.3f of that\n", median(rates[0]),
                median(rates[1]) / median(rates[0]));
}

} // namespace ferrule::testing
