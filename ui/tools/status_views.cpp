#include "ui/tools/status_views.h"

#include "devices/model/value_text.h"
#include "devices/monitoring/health_advice.h"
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
    const QList<Text> kinds{Text::tr("write"), Text::tr("failed write"), Text::tr("link"),      Text::tr("notice"),
                            Text::tr("alarm"), Text::tr("note"),         Text::tr("no result"), Text::tr("master")};
    const QString module = event.address == 0 ? QString() : QString::number(event.address) + ' ' + event.model;
    return {QList{Text::plain(localTime(event.time)), kinds.at(static_cast<int>(event.kind)), Text::plain(event.port),
                  Text::plain(module), event.message}
                .at(column),
            tone};
}

LiveTable::Cell healthCell(const LiveModule& module, int column) {
    const Health health = module.session().bus().log().health(module.address());
    const auto count = [](qint64 number) { return Text::plain(QString::number(number)); };
    const auto ms = [](Micros time) { return formatQuantity(toSeconds(time) * 1000, 1, {}); };
    // While Ferrule listens, the findings on the bus's page give the advice.
    const Text advice = module.heard() ? Text() : adviceFor(health);
    const Text latency =
        Text::plain(health.replies == 0 ? QString("—") : ms(health.meanLatency()) + " / " + ms(health.worstLatency));
    return {QList{Text::plain(module.setup().title()), count(health.replies), count(health.timeouts),
                  count(health.checksumErrors), count(health.exceptions + health.otherErrors), latency, advice}
                .at(column),
            advice.isEmpty() ? Tone::Normal : Tone::Warning};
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
    const auto modules = std::make_shared<QList<LiveModule*>>();
    auto* table =
        new LiveTable("health", Text::tr("Health"),
                      {{Text::tr("Module"), 20},
                       {Text::tr("Replies"), 9},
                       {Text::tr("Time-outs"), 10},
                       {Text::tr("Bad checksums"), 14},
                       {Text::tr("Other errors"), 12},
                       {Text::tr("Mean / worst ms"), 16},
                       {Text::tr("Advice")}},
                      [modules](int row, int column) {
                          return row < modules->size() ? healthCell(*modules->at(row), column) : LiveTable::Cell();
                      });
    const auto refresh = [table, modules, &workspace] {
        *modules = workspace.modules();
        table->refresh(modules->size());
    };
    QObject::connect(&workspace, &Workspace::moduleRemoved, table, refresh);
    refreshOnSignals(table, 500ms, refresh)
        .follow(&workspace, &Workspace::trafficChanged)
        .follow(&workspace, &Workspace::moduleAdded);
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
