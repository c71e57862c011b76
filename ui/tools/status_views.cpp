#include "ui/tools/status_views.h"

#include "devices/model/value_text.h"
#include "devices/monitoring/health_advice.h"
#include "devices/monitoring/listen/findings.h"
#include "ui/common/controls.h"
#include "ui/common/live_table.h"

#include <QDesktopServices>
#include <QUrl>

namespace ferrule {

namespace {

QWidget* tableWithButton(LiveTable* table, QPushButton* button) {
    auto* view = new QWidget;
    view->setLayout(makeRow({table, makeColumn({button, Stretch()})}));
    return view;
}

/// A write's result takes the place of its intent, so an intent that stays is one whose program was killed.
void addEvent(QList<Event>& events, const Event& event) {
    constexpr qsizetype mostInOneWrite = 500;
    const bool isResult = event.kind == Event::Kind::Write || event.kind == Event::Kind::FailedWrite;
    for (qsizetype index = events.size() - 1;
         isResult && index >= std::max<qsizetype>(0, events.size() - mostInOneWrite); --index) {
        const Event& earlier = events[index];
        if (earlier.kind == Event::Kind::Intent &&
            std::tie(earlier.port, earlier.address, earlier.key) == std::tie(event.port, event.address, event.key)) {
            events.removeAt(index);
            break;
        }
    }
    events << event;
}

LiveTable::Cell eventCell(const Event& event, int column) {
    const Tone tone =
        event.kind == Event::Kind::FailedWrite || event.kind == Event::Kind::Alarm ? Tone::Bad : Tone::Normal;
    const QList<Text> kinds{Text::tr("write"), Text::tr("failed write"), Text::tr("connection"), Text::tr("notice"),
                            Text::tr("alarm"), Text::tr("note"),         Text::tr("no result"),  Text::tr("master")};
    const QString module = event.address == 0 ? QString() : QString::number(event.address) + ' ' + event.model;
    return {QList{Text::plain(localTime(event.time)), kinds.at(static_cast<int>(event.kind)), Text::plain(event.port),
                  Text::plain(module), event.message}
                .at(column),
            tone};
}

struct HealthRow {
    Text title;
    Health health;
    Text advice;
};

/// The listed modules and, while Ferrule listens, the other addresses that the master asks.
QList<HealthRow> healthRowsOf(BusSession& bus) {
    const bool listens = bus.workspace().mode() == Mode::Listen;
    const QList<BusFinding> findings = listens ? findingsOf(bus.watch().overheardBus()) : QList<BusFinding>();
    std::multimap<int, Text> titles;
    for (const LiveModule* module : bus.modules())
        titles.emplace(module->address(), Text::plain(module->setup().title()));
    for (const int address : bus.unknownAddresses())
        titles.emplace(address, Text::tr("Address %1").arg(address));
    QList<HealthRow> rows;
    for (const auto& [address, title] : titles) {
        const Health health = bus.bus().log().health(address);
        QList<Text> advice{listens || bus.standIn() != nullptr ? Text() : adviceFor(health)};
        for (const BusFinding& finding : findings) {
            if (finding.address == address || (finding.kind == BusFinding::Kind::Noise && health.checksumErrors > 0))
                advice << finding.what << finding.advice;
        }
        rows << HealthRow{title, health, Text::sentences(advice)};
    }
    return rows;
}

LiveTable::Cell healthCell(const HealthRow& row, int column) {
    const Health& health = row.health;
    const auto count = [](qint64 number) { return Text::plain(QString::number(number)); };
    const auto ms = [](Micros time) { return formatQuantity(toSeconds(time) * 1000, 1, {}); };
    const Text latency =
        Text::plain(health.replies == 0 ? QString("—") : ms(health.meanLatency()) + " / " + ms(health.worstLatency));
    return {QList{row.title, count(health.replies), count(health.timeouts), count(health.checksumErrors),
                  count(health.exceptions + health.otherErrors), latency, row.advice}
                .at(column),
            row.advice.isEmpty() ? Tone::Normal : Tone::Warning};
}

} // namespace

QWidget* makeEventsView(Journal& journal) {
    static constexpr qsizetype mostEvents = 2000;
    const auto events = std::make_shared<QList<Event>>();
    for (const Event& event : journal.latestEvents(mostEvents))
        addEvent(*events, event);
    auto* table = new LiveTable("events", Text::tr("Events"),
                                {{Text::tr("Time"), 19},
                                 {Text::tr("Kind"), 11},
                                 {Text::tr("Port"), 12},
                                 {Text::tr("Module"), 17},
                                 {Text::tr("Event")}},
                                [events](int row, int column) { return eventCell(events->at(row), column); });
    table->refreshFollowing(events->size());
    QObject::connect(&journal, &Journal::recorded, table, [table, events](const Event& event) {
        if (events->size() == mostEvents)
            events->removeFirst();
        addEvent(*events, event);
        table->refreshFollowing(events->size());
    });
    return tableWithButton(table, makeButton("eventFolder", Text::tr("Show the log files"), [&journal] {
                               QDesktopServices::openUrl(QUrl::fromLocalFile(journal.eventFolder()));
                           }));
}

QWidget* makeHealthView(Workspace& workspace) {
    const auto rows = std::make_shared<QList<HealthRow>>();
    auto* table = new LiveTable("health", Text::tr("Health"),
                                {{Text::tr("Module"), 20},
                                 {Text::tr("Replies"), 9},
                                 {Text::tr("Time-outs"), 10},
                                 {Text::tr("Bad checksums"), 14},
                                 {Text::tr("Other errors"), 12},
                                 {Text::tr("Mean / worst ms"), 16},
                                 {Text::tr("Advice")}},
                                [rows](int row, int column) { return healthCell(rows->value(row), column); });
    const auto refresh = [table, rows, &workspace] {
        rows->clear();
        for (BusSession* bus : workspace.buses())
            *rows += healthRowsOf(*bus);
        table->refresh(rows->size());
    };
    refreshOnSignals(table, 500ms, refresh)
        .follow(&workspace, &Workspace::trafficChanged)
        .follow(&workspace, &Workspace::moduleAdded)
        .follow(&workspace, &Workspace::moduleRemoved);
    return tableWithButton(table, makeButton("resetHealth", Text::tr("Reset"), [&workspace] {
                               for (BusSession* bus : workspace.buses())
                                   bus->bus().log().resetHealth();
                               emit workspace.trafficChanged();
                           }));
}

QWidget* makeAlarmsView(AlarmMonitor& monitor) {
    auto* table = new LiveTable(
        "alarms", Text::tr("Alarms"), {{Text::tr("Time"), 19}, {Text::tr("Module"), 24}, {Text::tr("Alarm")}},
        [&monitor](int row, int column) {
            if (row >= monitor.alarms().size())
                return LiveTable::Cell();
            const Alarm& alarm = monitor.alarms()[row];
            return LiveTable::Cell{
                QList{Text::plain(localTime(alarm.time)), Text::plain(alarm.module->setup().title()), alarm.status()}
                    .at(column),
                alarm.isAcknowledged ? Tone::Warning : Tone::Bad};
        });
    table->refresh(monitor.alarms().size());
    QObject::connect(&monitor, &AlarmMonitor::changed, table,
                     [table, &monitor] { table->refresh(monitor.alarms().size()); });
    return tableWithButton(
        table, makeButton("acknowledgeAll", Text::tr("Acknowledge all"), [&monitor] { monitor.acknowledge(); }));
}

} // namespace ferrule
