#include "ui/trend/live_trend.h"

#include "devices/monitoring/panel_plan.h"
#include "ui/common/dialogs.h"

#include <QPointer>

namespace ferrule {

namespace {

class LiveSource : public TrendSource {
public:
    LiveSource(Services& services, const LiveModule* module)
        : m_services(services), m_history(services.history), m_module(module) {
        connect(&m_history, &History::grown, this, [this](const LiveModule* which) {
            if (m_module == nullptr || which == nullptr || which == m_module)
                emit grown();
        });
    }

    [[nodiscard]] const SampleStore& store() const override { return m_history.store(); }
    [[nodiscard]] qint64 latestTime() const override { return m_services.workspace.clock().now() + 1; }
    [[nodiscard]] QString module() const override { return m_module != nullptr ? m_module->setup().id : QString(); }
    [[nodiscard]] StoreOpener storeForExport() const override {
        return [copy = m_history.store().copy()] { return copy; };
    }

    void relist() {
        QList<Series> all = store().series();
        all.removeIf(
            [this](const Series& other) { return m_module != nullptr && other.id != m_history.seriesOf(m_module); });
        m_owners.clear();
        for (const LiveModule* owner : m_services.workspace.modules())
            m_owners.insert(m_history.seriesOf(owner), owner);
        setSeries(all);
    }

private:
    [[nodiscard]] TrendScope scope() const { return m_module != nullptr ? TrendScope::Module : TrendScope::Project; }

    [[nodiscard]] std::optional<bool> choiceOf(const Series& series, const Column& column) const override {
        const LiveModule* owner = m_owners.value(series.id);
        if (owner == nullptr)
            return TrendSource::choiceOf(series, column);
        const auto channel = owner->setup().channels.constFind(column.key);
        return channel != owner->setup().channels.cend() && channel->isInTrend.contains(scope())
                   ? std::optional(channel->isInTrend[scope()])
                   : std::nullopt;
    }

    void keepChoice(const Series& series, const Column& column, bool isChosen) override {
        if (const LiveModule* owner = m_owners.value(series.id)) {
            ModuleSetup edited = owner->setup();
            edited.channels[column.key].isInTrend[scope()] = isChosen;
            owner->apply(setChannels(Text::tr("Trend of %1").arg(column.title), edited, {column.key}));
        } else {
            TrendSource::keepChoice(series, column, isChosen);
        }
    }

    void describe(Trace& trace, const Column& column) const override {
        const LiveModule* owner = m_owners.value(trace.series);
        if (owner == nullptr || column.isDigital)
            return;
        if (m_module != nullptr)
            trace.colour = traceIndexOf(owner->model(), column.key);
        // A new scaling gets its series only with the next cycle.
        const ShownQuantity shown = owner->quantityOf(column.key);
        if (shown.quantity().unit != column.unit)
            return;
        trace.ends = shown.ends();
        for (const auto& limit :
             {shown.alarms().lowLow, shown.alarms().low, shown.alarms().high, shown.alarms().highHigh}) {
            if (limit)
                trace.limits << *limit;
        }
    }

    Services& m_services;
    History& m_history;
    const LiveModule* m_module;
    QHash<int, QPointer<const LiveModule>> m_owners;
};

class NoteDialog : public Dialog {
public:
    NoteDialog(QWidget* parent, History& history, const LiveModule* module)
        : Dialog(parent, "noteDialog", Text::tr("Add a note")) {
        setContent(makeRow({makeCaption(Text::tr("Note"), m_note), m_note}));
        addClosingButton("ok", Text::tr("OK"), [this, &history, module] {
            if (!m_note->text().trimmed().isEmpty())
                history.addNote(m_note->text(), module);
        });
        m_note->setFocus();
    }

private:
    QLineEdit* m_note = makeEdit("note");
};

} // namespace

LiveTrend::LiveTrend(Services& services, const LiveModule* module) : TrendView(new LiveSource(services, module)) {
    auto& live = dynamic_cast<LiveSource&>(source());
    // Hundreds of modules may come online at once.
    refreshOnSignals(this, module != nullptr ? 0ms : 500ms, [&live] { live.relist(); })
        .follow(&services.history, &History::seriesChanged)
        .follow(&services.workspace.document(), &ProjectDocument::changed);
    addControl(makeButton(
        "addNote", Text::tr("Note…"),
        [this, &services, module] { (new NoteDialog(this, services.history, module))->open(); }, Glyph::Plus));
}

void toggleRecording(QWidget* parent, History& history) {
    if (!history.recordingPath().isEmpty()) {
        history.stopRecording();
        return;
    }
    chooseFileToSave(parent, Text::tr("Record"), recordingFiles(),
                     QDateTime::currentDateTime().toString("yyyy-MM-dd-HHmm"),
                     [&history](const QString& path) { history.startRecording(path); });
}

} // namespace ferrule
