#include "ui/listen/heard_registers.h"

#include "core/modbus/wording.h"
#include "devices/model/value_text.h"
#include "devices/session/workspace.h"
#include "ui/common/add_module_dialog.h"
#include "ui/descriptors/descriptor_editor.h"

namespace ferrule {

namespace {

enum class HeardColumn : std::uint8_t { Register, Value, Hex, Float, Remark };

/// Nearly every device answers one read of its first registers.
bool isDistinctive(const AddressStatistics& heard) {
    return heard.requests.size() > 1 ||
           std::ranges::any_of(heard.requests, [](const auto& asked) { return asked.first.second.address > 1; });
}

} // namespace

HeardRegisters::HeardRegisters(BusSession& bus)
    : HeardRegisters(bus.watch().overheardBus(), bus.workspace(), TimePoint::max(),
                     [&bus](const ModuleSetup& setup) { bus.addHeardModule(setup); }) {
    m_bus = &bus;
}

HeardRegisters::HeardRegisters(const OverheardBus& overheardBus, Workspace& workspace, TimePoint end,
                               ModuleAdder addModule)
    : m_overheardBus(overheardBus), m_workspace(workspace), m_end(end), m_addModule(std::move(addModule)),
      m_confirm(makePrimary(
          makeButton("confirmModel", Text::tr("Use this model"),
                     [this] { m_banner->attempt([this] { confirm(m_suggested.value(m_models->currentIndex())); }); }))),
      m_describe(makeButton("describeUnknownDevice", Text::tr("Make a descriptor…"),
                            [this] { m_banner->attempt([this] { makeDescriptor(); }); })),
      m_actions(
          makeBox(makeColumn({makeRow({m_models, m_confirm, Stretch()}),
                              makeRow({makeButton("otherModel", Text::tr("Another model…"), [this] { chooseOther(); }),
                                       m_describe, Stretch()})}))),
      m_table(new LiveTable("heardRegisters", Text::tr("Registers"),
                            {{Text::tr("Register"), 21},
                             {Text::tr("Value"), 14},
                             {Text::tr("Hex"), 7},
                             {Text::tr("As a float"), 10},
                             {Text::tr("Remark")}},
                            [this](int row, int column) {
                                return row < m_registers.size() ? cellOf(m_registers.at(row), column)
                                                                : LiveTable::Cell();
                            })) {
    setSpokenName(m_models, Text::tr("Model"));
    m_models->setMinimumContentsLength(14);
    QVBoxLayout* column = makeColumn({m_title, m_hint, m_actions, m_banner, m_table});
    column->setStretchFactor(m_table, 1);
    column->setContentsMargins({});
    setLayout(column);
}

const ModuleSetup* HeardRegisters::setupShown() const {
    const LiveModule* live = m_bus != nullptr ? m_bus->moduleAt(m_address) : nullptr;
    const HeardModule* heard = m_bus == nullptr ? m_overheardBus.moduleAt(m_address) : nullptr;
    return live != nullptr ? &live->setup() : heard != nullptr ? &heard->setup() : nullptr;
}

QList<Text> HeardRegisters::pointsAt(const Span& span) const {
    // A live module's values are on its own page.
    const HeardModule* module = m_bus == nullptr ? m_overheardBus.moduleAt(m_address) : nullptr;
    QList<Text> titles;
    for (const Point& point : m_model ? m_model->points : QList<Point>()) {
        if (std::ranges::none_of(point.places(), [&](const Field& place) {
                return place.span.table == span.table && place.span.address == span.address;
            }))
            continue;
        const auto value = module != nullptr ? valueIn(module->sample().fresh, point.key) : std::nullopt;
        if (!value) {
            titles << m_model->title(point.key);
            continue;
        }
        const HeardSample& sample = module->sample();
        const SignalRange* range = m_model->rangeOf(point, sample.parameters);
        const bool isRaw = !point.rangeKey.isEmpty() && range == nullptr;
        const Text shown = isRaw ? Text::plain(plainValue(*value)) : showValue(point, *value, range);
        const Text mark = sample.qualifiers.markOf(point.key, sample.commanded.contains(point.key));
        titles << Text::tr("%1: %2").arg(m_model->title(point.key),
                                         mark.isEmpty() ? shown : Text::tr("%1 (%2)").arg(shown, mark));
    }
    return titles;
}

LiveTable::Cell HeardRegisters::cellOf(const HeardRegister& heard, int column) const {
    const Tone tone = heard.isFresh ? Tone::Normal : Tone::Muted;
    const bool isRegister = heard.word && !holdsBits(heard.span.table);
    switch (static_cast<HeardColumn>(column)) {
    case HeardColumn::Register:
        return {describe(heard.span), tone};
    case HeardColumn::Value: {
        const auto signedWord = static_cast<qint16>(heard.word.value_or(0));
        return {Text::plain(!heard.word      ? QString("—")
                            : signedWord < 0 ? QString("%1 / %2").arg(*heard.word).arg(signedWord)
                                             : QString::number(*heard.word)),
                tone};
    }
    case HeardColumn::Hex:
        return {Text::plain(isRegister ? formatWords({*heard.word}) : QString()), tone};
    case HeardColumn::Float:
        return {Text::plain(heard.asFloat), tone};
    default:
        return {Text::list({Text::list(pointsAt(heard.span)),
                            heard.isCommanded && heard.word ? Text::tr("commanded") : Text(),
                            heard.isFresh || !heard.word ? Text() : Text::tr("stale"), heard.failure}),
                tone};
    }
}

void HeardRegisters::showAddress(std::optional<int> wanted) {
    const int address = wanted.value_or(-1);
    const bool isOther = std::exchange(m_address, address) != address;
    if (isOther)
        m_banner->clear();
    const BusStatistics& statistics = m_overheardBus.statistics();
    const AddressStatistics* heard = statistics.at(address);
    const ModuleSetup* setup = setupShown();
    const HeardModule* module = m_overheardBus.moduleAt(address);
    m_model = setup != nullptr && (module == nullptr || !module->isOtherModel()) ? setup->model : nullptr;
    const TimePoint now = m_bus != nullptr && m_bus->status().isListening() ? Clock::now() : m_end;
    m_registers = heard != nullptr ? registersOf(*heard, statistics, now) : QList<HeardRegister>();
    m_table->refresh(m_registers.size());
    // Empty columns are hidden to leave room for remarks. Once shown, a column stays, so the table does not jump.
    for (const HeardColumn column : {HeardColumn::Hex, HeardColumn::Float}) {
        const int index = static_cast<int>(column);
        const auto isFilled = [&](const HeardRegister& known) { return !cellOf(known, index).text.isEmpty(); };
        if (isOther || m_table->isColumnHidden(index))
            m_table->setColumnHidden(index, std::ranges::none_of(std::as_const(m_registers), isFilled));
    }
    setText(m_title, setup != nullptr ? Text::plain(setup->title())
                     : wanted         ? Text::tr("Address %1").arg(address)
                                      : Text::tr("Registers"));
    const bool isUnknownDevice = setup == nullptr && heard != nullptr;
    suggest(isUnknownDevice ? heard : nullptr);
    // A file's module has no other place where its model could be corrected.
    m_actions->setVisible(isUnknownDevice || (m_bus == nullptr && heard != nullptr));
    for (QWidget* control : std::initializer_list<QWidget*>{m_models, m_confirm, m_describe})
        control->setVisible(isUnknownDevice);
    m_confirm->setEnabled(!m_suggested.isEmpty());
    m_describe->setEnabled(std::ranges::any_of(std::as_const(m_registers),
                                               [](const HeardRegister& known) { return known.word.has_value(); }));
    setText(m_hint, !isUnknownDevice        ? Text::tr("What the master reads and writes here.")
                    : heard->answered == 0  ? Text::tr("This address has never answered, so its model is not known.")
                    : m_suggested.isEmpty() ? Text::tr("No known model has these registers.")
                    : !isDistinctive(*heard)
                        ? Text::tr("Not enough traffic yet to tell the model. These models match so far, but so would "
                                   "many other devices.")
                        : Text::tr("The registers suggest a model. Check its label before you confirm."));
}

void HeardRegisters::suggest(const AddressStatistics* heard) {
    const Catalog& catalog = m_workspace.catalog();
    const auto isAnswered = [](const auto& entry) { return entry.second.lastGood.has_value(); };
    const std::tuple state(heard != nullptr ? m_address : -1,
                           heard != nullptr ? static_cast<size_t>(std::ranges::count_if(heard->requests, isAnswered))
                                            : 0,
                           catalog.models().size());
    if (std::exchange(m_suggestedFor, state) == state)
        return;
    const QList<ModelPtr> latest = heard != nullptr ? suggestModels(catalog, *heard) : QList<ModelPtr>();
    const ModelPtr chosen = m_models->currentIndex() > 0 ? m_suggested.value(m_models->currentIndex()) : nullptr;
    m_suggested = latest;
    setItems(m_models, plainTexts(idsOf(latest)));
    m_models->setCurrentIndex(static_cast<int>(std::max<qsizetype>(0, latest.indexOf(chosen))));
    m_models->setEnabled(!latest.isEmpty());
}

void HeardRegisters::confirm(const ModelPtr& model) {
    if (!m_overheardBus.source().isModbusTcp)
        model->requireAddress(m_address);
    m_addModule({model, m_address});
}

void HeardRegisters::chooseOther() {
    auto* dialog = new AddModuleDialog(this, m_workspace.catalog(), m_bus, m_addModule);
    m_bus != nullptr ? dialog->setAddress(m_address) : dialog->fixAddress(m_address);
    dialog->open();
}

void HeardRegisters::makeDescriptor() {
    const AddressStatistics* heard = m_overheardBus.statistics().at(m_address);
    if (heard == nullptr)
        return;
    QString id = QString("device-%1").arg(m_address);
    while (m_workspace.catalog().find(id))
        id += "-2";
    const LineSettings line = m_bus != nullptr ? m_bus->status().knownLine(m_bus->settings().line)
                                               : m_overheardBus.source().line.value_or(LineSettings());
    // The editor must outlive a file's window, which closes without asking.
    editDescriptor(m_bus != nullptr ? window() : window()->parentWidget(), m_workspace,
                   descriptorOf(m_registers, *heard, id, line), {},
                   m_bus != nullptr ? std::optional(PreviewDevice{m_bus, m_address}) : std::nullopt);
}

} // namespace ferrule
