#include "ui/tools/register_watch.h"

#include "devices/actions/name_values.h"
#include "devices/operation/explore/explore.h"
#include "devices/operation/write_raw.h"
#include "ui/common/help.h"
#include "ui/tools/name_value_dialog.h"
#include "ui/tools/register_list.h"
#include "ui/tools/value_finder.h"

namespace ferrule {

RegisterWatch::RegisterWatch(Workspace& workspace, Banner* banner)
    : m_workspace(workspace), m_banner(banner), m_jobs(new JobBar(banner)), m_list(new RegisterList),
      m_finder(new ValueFinder([this] {
          return std::pair(joined(registers().spans(), Joining::Touching), registers().freshImage(freshFor()));
      })) {
    setTopic(this, Topic::Explore);
    setTip(m_onlyChanged,
           Text::tr("Tick this, then close a contact or warm a sensor. The register that changes appears."));
    QPushButton* clear = makeButton("clearRegisters", Text::tr("Clear the list"), [this] {
        m_jobs->stop();
        registers() = {};
        m_finder->clear();
        redraw();
    });
    QPushButton* name = makeButton("nameValue", Text::tr("Name the value…"), [this] { nameSelected(); });
    QWidget* side = makeBox(makeColumn({m_finder, makeRow({m_onlyChanged, Stretch(), clear, name})}));
    QHBoxLayout* halves = makeRow({m_list, side});
    halves->setStretch(0, 1);
    setLayout(makeColumn({m_jobs, halves}));
    layout()->setContentsMargins({});
    m_repeatTimer.setSingleShot(true);
    m_repeatTimer.callOnTimeout(this, [this] { readFrom({}); });
    // Values go stale and lights fade with no signal.
    askWhileVisible(this, 500ms, [this] { redraw(); });
    connect(m_onlyChanged, &QCheckBox::toggled, this, [this](bool isTicked) {
        if (isTicked)
            registers().forgetChanges();
        redraw();
    });
    connect(m_finder, &ValueFinder::picked, this, [this](const Span& span) {
        m_list->clearSelection();
        m_list->scrollToAddress(span);
    });
    connect(m_list->selectionModel(), &QItemSelectionModel::selectionChanged, this, [this] {
        if (m_list->selectionModel()->hasSelection())
            m_finder->clearSelection();
    });
    connect(m_finder, &ValueFinder::activated, this, &RegisterWatch::nameSelected);
    connect(m_list, &QAbstractItemView::activated, this, &RegisterWatch::nameSelected);
}

void RegisterWatch::setDevice(BusSession* bus, int address) {
    registers().forgetValues();
    m_bus = bus;
    m_address = address;
    m_finder->clear();
    m_list->clearSelection();
    repeatEvery(m_pause);
    redraw();
}

void RegisterWatch::setView(const RegisterView& view) {
    m_view = view;
    redraw();
}

void RegisterWatch::repeatEvery(std::optional<Millis> pause) {
    ++m_generation;
    m_pause = pause;
    m_cycleTime = {};
    pause ? m_repeatTimer.start(0ms) : m_repeatTimer.stop();
}

void RegisterWatch::add(const Span& span, const Words& words) {
    const bool isNew = !registers().reads().contains(span);
    registers().add(span);
    registers().take(span, words);
    redraw();
    if (isNew)
        m_list->scrollToAddress(span);
}

void RegisterWatch::forgetValues() {
    registers().forgetValues();
    redraw();
}

void RegisterWatch::readFrom(const std::optional<Span>& previous) {
    const auto& reads = registers().reads();
    const auto next = previous ? reads.upper_bound(*previous) : reads.begin();
    m_cycleStart = previous ? m_cycleStart : Clock::now();
    if (!m_bus || next == reads.end()) {
        const bool isIdle = std::ranges::none_of(reads, [](const auto& read) { return read.second.cause.isEmpty(); });
        m_cycleTime = Clock::now() - m_cycleStart;
        m_repeatTimer.start(std::max<Millis>(m_pause.value_or(0ms), isIdle || !m_bus ? 250ms : 0ms));
        redraw();
        return;
    }
    const auto conclude = [this, span = next->first, generation = m_generation](const RawResult& result) {
        if (generation != m_generation)
            return;
        result.words ? registers().take(span, *result.words) : registers().fail(span, result.failureInFull());
        readFrom(span);
    };
    m_bus->jobs().start(
        this,
        [bus = &m_bus->bus(), request = readRequest(m_address, next->first)](const Job&) {
            return readRaw(*bus, request, {.priority = Priority::Background, .retries = 0});
        },
        conclude, [conclude](const Error& error) { conclude({.failure = error}); });
}

void RegisterWatch::redraw() {
    const LiveModule* module = m_bus ? m_bus->moduleAt(m_address) : nullptr;
    m_list->showRegisters(registers(), {m_view, m_onlyChanged->isChecked(), freshFor(),
                                        module != nullptr ? module->setup().model : nullptr});
}

void RegisterWatch::explore() {
    if (!m_bus || !m_bus->status().canAsk())
        throw Error(m_bus && m_bus->status().isListening() ? listeningRefusal() : Text::tr("Open a port first."));
    if (m_jobs->isBusy())
        throw Error(Text::tr("Exploring is still running. Stop it first."));
    const auto answer = [this, asked = place()](bool sweepsAll) {
        return [=, this] {
            if (m_bus && place() == asked)
                startExploring(sweepsAll);
        };
    };
    ask(this, Text::tr("Explore address %1").arg(m_address),
        Text::lines({exploringWarning(),
                     Text::tr("The likely addresses take about two minutes, and values appear as they are found. "
                              "Trying every address can take hours; if you stop, it continues from there next time.")}),
        {{"confirm", Text::tr("Try the likely addresses"), answer(false)},
         {"sweepAll", Text::tr("Try every address"), answer(true)}});
}

void RegisterWatch::startExploring(bool sweepsAll) {
    const Target device{
        &m_bus->bus(), nullptr, m_address, {}, {.priority = Priority::Background, .line = m_bus->lineAt(m_address)}};
    const auto take = [this, explored = place()](const DeviceMap& map) {
        if (map.ignoresWhatItLacks && m_jobs->isBusy())
            m_banner->showMessage(
                Tone::Accent, Text::tr("This device does not answer reads of registers that it lacks, so exploring "
                                       "takes longer. Short blocks may show no value until it ends or you stop it."));
        for (const Span& read : map.reads)
            m_devices[explored].add(read);
        // The first values show without waiting for the pause.
        if (m_repeatTimer.isActive())
            m_repeatTimer.start(0ms);
    };
    const auto tell = [this](const Text& note) { m_banner->showMessage(Tone::Accent, note); };
    m_jobs->run(
        m_bus->jobs(),
        [=, folder = m_workspace.journal().folder()](const Job& job) {
            Prober prober(device, job);
            const ExploreOptions options{sweepsAll, folder,
                                         [&](const DeviceMap& map) { job.post([take, map] { take(map); }); },
                                         [&](const Text& note) { job.post([tell, note] { tell(note); }); }};
            return ferrule::explore(prober, device, options, job);
        },
        [this, take, address = m_address](const DeviceMap& map) {
            take(map);
            m_banner->showMessage(
                map.reads.isEmpty() ? Tone::Warning : Tone::Good,
                Text::tr("Address %1: %2").arg(address, Text::sentences(QList{map.summary()} + map.remarks())));
        });
    emit exploringBegan();
}

void RegisterWatch::nameSelected() {
    m_banner->attempt([this] {
        QList<NamedValue> values;
        for (const Field& field : m_list->selectedFields())
            values << NamedValue{.field = field};
        if (const auto match = m_finder->selected())
            values = {*match};
        if (values.isEmpty())
            throw Error(Text::tr("Select a row first. If you select several, each is named after its address."));
        if (values.size() > 1) {
            keep(place(), values);
            return;
        }
        const auto image = [this, device = place()] { return m_devices[device].freshImage(freshFor()); };
        (new NameValueDialog(this, values.constFirst(), image, [this, device = place()](const NamedValue& value) {
            keep(device, {value});
        }))->open();
    });
}

void RegisterWatch::keep(const Place& device, const QList<NamedValue>& values) {
    const auto& [busId, address] = device;
    const BusSession* bus = m_workspace.findBus(busId);
    if (bus == nullptr)
        throw Error(Text::tr("Open a port first."));
    m_workspace.apply(nameValues(busId, address, bus->lineAt(address), values, m_workspace.catalog()));
    emit named(bus->moduleAt(address));
    redraw();
}

} // namespace ferrule
