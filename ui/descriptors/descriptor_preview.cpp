#include "ui/descriptors/descriptor_preview.h"

#include "core/codec/register_view.h"
#include "devices/simulator/in_process_port.h"
#include "ui/common/live_table.h"
#include "ui/common/message_strip.h"
#include "ui/common/module_words.h"
#include "ui/panel/live_panel.h"
#include <QHeaderView>
#include <QTimer>

namespace ferrule {

namespace {

QStringList numberFormats() {
    return {"u16", "i16", "u32", "i32", "f32", "u64", "i64", "f64", "f16"};
}

/// As many of the four registers as the device has. One that keeps its values whole may give two and refuse one.
Words wordsFrom(const Target& target, const Span& start) {
    for (const int count : {4, 2, 1}) {
        const Span span{start.table, start.address, std::min(count, addressCount - start.address)};
        const Reply reply = target.read(span);
        if (reply.ok())
            return reply.words(span);
        if (!reply.answered())
            break;
    }
    return {};
}

/// The same, as far as one read of another master's has carried them.
Words heardWordsFrom(const BusStatistics& statistics, int address, const Span& start) {
    const AddressStatistics* unit = statistics.at(address);
    for (const auto& [key, asked] : unit != nullptr ? unit->requests : decltype(unit->requests)()) {
        const Span& span = key.second;
        if (asked.latest.isGood() && asked.latest.request.onlyReads() &&
            span.contains({start.table, start.address, 1}) &&
            Clock::now() < asked.pollInterval.overdueAt(statistics.cycle()))
            return asked.latest.reply.words(span).mid(start.address - span.address, 4);
    }
    return {};
}

} // namespace

DescriptorPreview::DescriptorPreview(Workspace& workspace, std::optional<PreviewDevice> device)
    : m_workspace(workspace), m_buses(workspace.buses()), m_source(makeComboBox("previewSource")),
      m_address(makeSpinBox("previewAddress", 1, highestUnitId, device.value_or(PreviewDevice()).address)),
      m_readings(new TextList("readings", Text::tr("The selected register, read as each data type"),
                              QList{Text::tr("Data type")} + plainTexts(byteOrderIds()))) {
    QList<Text> sources{Text::tr("Simulator")};
    for (const BusSession* bus : std::as_const(m_buses))
        sources << bus->title();
    setItems(m_source, sources);
    m_source->setCurrentIndex(device ? static_cast<int>(m_buses.indexOf(device->bus)) + 1 : 0);
    m_readings->setSelectionBehavior(QAbstractItemView::SelectItems);
    m_readings->setFixedWidth(60 * fontMetrics().horizontalAdvance('0'));
    // The columns stay where they are while the values change.
    m_readings->header()->setStretchLastSection(false);
    m_readings->header()->setSectionResizeMode(QHeaderView::Stretch);
    m_readings->header()->setSectionResizeMode(0, QHeaderView::ResizeToContents);
    QLabel* hint = makeParagraph(
        Text::tr("The selected register, read as each data type. Double-click the value that looks right."));
    hint->setFont(fontOf(TypeSize::Small));
    hint->setFixedWidth(m_readings->width());
    QVBoxLayout* panel = makeColumn({m_panelHolder});
    panel->setStretchFactor(m_panelHolder, 1);
    panel->addStretch();
    QHBoxLayout* below = makeRow({panel, makeColumn({hint, m_readings})});
    below->setStretchFactor(panel, 1);
    QVBoxLayout* column = makeColumn(
        {makeRow({makeCaption(Text::tr("Preview on"), m_source), m_source, makeCaption(Text::tr("Address"), m_address),
                  m_address, new MessageStrip({m_problem, m_typing, m_writeProblem})}),
         below});
    column->setStretchFactor(below, 1);
    column->setContentsMargins({});
    setLayout(column);
    connect(m_source, &QComboBox::activated, this, &DescriptorPreview::rebuild);
    connect(m_address, &QSpinBox::valueChanged, this, &DescriptorPreview::rebuild);
    connect(m_readings, &QAbstractItemView::activated, this, [this](const QModelIndex& index) {
        emit picked(dataTypeFromId(numberFormats().at(index.row())).value(),
                    static_cast<ByteOrder>(std::max(0, index.column() - 1)));
    });
    askWhileVisible(this, 700ms, [this] { m_isOutdated ? rebuild() : readRegister(); });
}

DescriptorPreview::~DescriptorPreview() = default;

void DescriptorPreview::setModel(const ModelPtr& model) {
    m_model = model;
    rebuild();
}

Text DescriptorPreview::outputsLeftOn() const {
    return Text::lines({m_leftOnEarlier, m_module && !m_simulated ? outputsLeftOnWarning({m_module.get()}) : Text()});
}

bool DescriptorPreview::isWriting() const {
    return m_module && std::ranges::any_of(m_module->model().channels, [this](const Channel& channel) {
               return m_module->point(channel.key).reading().isWriting;
           });
}

/// With the line and the byte layout of the module that the project has there.
ModuleSetup DescriptorPreview::setupOn(const BusSession& bus) const {
    ModuleSetup setup{m_model, m_address->value()};
    for (const ModuleSetup& known : bus.setup().modules) {
        if (known.address != setup.address)
            continue;
        setup.line = known.line;
        if (known.model->id == m_model->id && known.model->layouts.size() == m_model->layouts.size()) {
            setup.hardware.layout = known.hardware.layout;
            setup.hardware.isOverruled = known.hardware.isOverruled;
            break;
        }
    }
    return setup;
}

void DescriptorPreview::rebuild() {
    // Only the module object that began a write is told its result.
    m_isOutdated = !m_simulated && isWriting();
    if (m_isOutdated) {
        m_panel->setEnabled(false);
        return;
    }
    m_leftOnEarlier = outputsLeftOn();
    m_panel.reset();
    m_module.reset();
    m_simulated.reset();
    m_isReading = false;
    m_problem->clear();
    showReadings({});
    BusSession* bus = m_buses.value(m_source->currentIndex() - 1);
    m_address->setEnabled(bus != nullptr);
    if (!m_model)
        return;
    if (bus == nullptr) {
        const auto line = std::make_shared<SimulatedLine>();
        const LineSettings fast{standardBaudRates.back()};
        line->add(m_model, m_address->value(), fast);
        line->with(m_address->value(), animate);
        m_simulated = std::make_unique<BusSession>(m_workspace, BusSetup{inProcessBus(line, "preview", fast), {}});
        m_simulated->open();
        bus = m_simulated.get();
    }
    m_module = std::make_unique<LiveModule>(*bus, setupOn(*bus));
    m_panel = std::make_unique<LivePanel>(PanelContext{*m_module, m_typing}, nullptr);
    connect(m_module.get(), &LiveModule::valuesChanged, this, [this, shown = Text()]() mutable {
        if (std::exchange(shown, m_module->writeProblem()) != shown)
            m_writeProblem->showMessage(Tone::Bad, shown);
    });
    m_panelHolder->addWidget(m_panel.get());
    // Once it has been laid out.
    QTimer::singleShot(0, m_panel.get(), [this] { m_panel->bringIntoView(m_key); });
    const auto showProblem = [this] {
        m_problem->showMessage(Tone::Warning,
                               (m_module->state() == LiveModule::State::PortClosed || m_module->isSimulated()) &&
                                       !m_simulated
                                   ? Text::tr("The port is not open.")
                                   : m_module->problem());
    };
    connect(m_module.get(), &LiveModule::stateChanged, this, showProblem);
    showProblem();
}

void DescriptorPreview::setPoint(const QString& key, std::optional<Span> start) {
    if (std::exchange(m_key, key) != key && m_panel)
        m_panel->bringIntoView(key);
    if (std::exchange(m_start, start) != start)
        showReadings({});
    readRegister();
}

void DescriptorPreview::readRegister() {
    if (!m_module || !m_start || holdsBits(m_start->table))
        return;
    if (m_module->session().status().isListening()) {
        showReadings(
            heardWordsFrom(m_module->session().watch().overheardBus().statistics(), m_module->address(), *m_start));
        return;
    }
    if (std::exchange(m_isReading, true))
        return;
    Target target = m_module->target();
    target.options = {.priority = Priority::Background, .retries = 0, .isProbe = true, .line = m_module->line()};
    const auto conclude = [this, start = m_start](const Words& words) {
        m_isReading = false;
        if (start == m_start)
            showReadings(words);
    };
    m_module->session().jobs().start(
        m_module.get(), [target, start = *m_start](const Job&) { return wordsFrom(target, start); }, conclude,
        [conclude](const Error&) { conclude({}); });
}

void DescriptorPreview::showReadings(const Words& words) {
    QList<std::pair<QList<Text>, Tone>> rows;
    for (const QString& format : numberFormats()) {
        QStringList cells{format};
        for (const QString& order : byteOrderIds()) {
            const RegisterView view = RegisterView::parse(format, order);
            const QString text = words.size() < view.width()
                                     ? QString("—")
                                     : view.cells({Table::Holding, 0, view.width()}, words).constFirst().text;
            cells << (text.size() > 11 ? QString::number(text.toDouble(), 'g', 5) : text);
        }
        rows.append({plainTexts(cells), Tone::Normal});
    }
    m_readings->setRows(rows);
}

} // namespace ferrule
