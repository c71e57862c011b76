#include "ui/tools/register_tool.h"

#include "core/input/typed_input.h"
#include "core/modbus/wording.h"
#include "devices/actions/send_request.h"
#include "ui/common/dialogs.h"
#include "ui/common/wrapping_row.h"

namespace ferrule {

RegisterTool::RegisterTool(Workspace& workspace, BusSession* bus, int address)
    : m_workspace(workspace), m_bus(bus), m_unit(makeSpinBox("rawUnit", 0, highestUnitId, address)),
      m_table(makeComboBox(
          "rawTable",
          {tableName(Table::Coil), tableName(Table::Discrete), tableName(Table::Holding), tableName(Table::Input)},
          static_cast<int>(Table::Holding))),
      m_format(makeComboBox("rawFormat", plainTexts(RegisterView::formats()))),
      m_order(makeComboBox("rawOrder", plainTexts(byteOrderIds()))),
      m_function(makeComboBox("rawFunction",
                              {Text::tr("Function 5 or 6 for one value"), Text::tr("Always function 15 or 16")})),
      m_watch(new RegisterWatch(workspace, m_banner)) {
    m_start->setMaximumWidth(80);
    setTip(m_start, Text::tr("As on the wire, counting from 0: 30000 or 0x0300. PLC notation is shown in the table."));
    setPlaceholder(m_values, Text::tr("separated by spaces"));
    setPlaceholder(m_pdu, Text::plain("03 00 00 00 01"));
    setTip(m_pdu, Text::tr("The function code and its data, in hex. The address and the checksum are added."));
    setSpokenName(m_table, Text::tr("Table"));
    setSpokenName(m_order, Text::tr("Byte order"));
    setSpokenName(m_interval, Text::tr("Polling interval"));
    setSpokenName(m_function, Text::tr("Function codes"));
    QPushButton* readButton = makeButton("rawRead", Text::tr("Read"), [this] {
        request([this] {
            const int count =
                parseInteger(m_count->cleanText(), 1, std::min(largestRead(table()), addressCount - start()));
            return TypedRequest{readRequest(m_unit->value(), {table(), start(), count})};
        });
    });
    QPushButton* writeButton = makeButton("rawWrite", Text::tr("Write…"), [this] {
        request([this] {
            const Words words =
                view().wordsFor(table(), normalised(m_values->text()).replace(';', ' ').split(' ', Qt::SkipEmptyParts));
            const auto function =
                m_function->currentIndex() == 0 ? std::nullopt : std::optional(multipleWriteFunction(table()));
            return TypedRequest{rawWriteRequest(m_unit->value(), table(), start(), words, function)};
        });
    });
    QPushButton* sendPdu = makeButton("rawSend", Text::tr("Send"), [this] {
        request([this] { return requestFromTyped(m_unit->value(), parseHex(m_pdu->text())); });
    });
    QPushButton* explore = makeButton(
        "explore", Text::tr("Explore…"), [this] { m_banner->attempt([this] { m_watch->explore(); }); }, Glyph::Search);
    setTip(explore, Text::tr("Finds the registers of a device that has no manual. It only reads."));
    setLayout(makeColumn({makeWrappingRow({makeCaption(Text::tr("Module address"), m_unit), m_unit, explore, m_table,
                                           makeCaption(Text::tr("First register"), m_start), m_start,
                                           makeCaption(Text::tr("Count"), m_count), m_count, readButton,
                                           makeCaption(Text::tr("Show as"), m_format), m_format, m_order, m_repeat,
                                           m_interval, Stretch()}),
                          makeRow({makeCaption(Text::tr("Values"), m_values), m_values, m_function, writeButton,
                                   makeCaption(Text::plain("PDU"), m_pdu), m_pdu, sendPdu}),
                          m_banner, m_watch}));
    m_watch->setDevice(bus, address);
    // The listed blocks are read again at once. A write repeats only by its own button, in the question.
    connect(m_repeat, &QCheckBox::toggled, this, [this](bool isTicked) {
        if (!isTicked && m_writing)
            m_writing->cancel();
        followRepeat();
    });
    connect(m_interval, &QSpinBox::valueChanged, this, &RegisterTool::followRepeat);
    connect(m_watch, &RegisterWatch::exploringBegan, this, [this] { m_repeat->setChecked(true); });
    connect(m_unit, &QSpinBox::valueChanged, this, &RegisterTool::forget);
    connect(m_table, &QComboBox::currentIndexChanged, this, &RegisterTool::forget);
    for (const QComboBox* box : {m_format, m_order})
        connect(box, &QComboBox::currentIndexChanged, this, [this] { m_watch->setView(view()); });
    connect(m_start, &QLineEdit::returnPressed, readButton, &QPushButton::click);
    connect(m_pdu, &QLineEdit::returnPressed, sendPdu, &QPushButton::click);
}

RegisterTool::~RegisterTool() {
    if (m_writing)
        m_writing->cancel();
}

void RegisterTool::setTarget(BusSession* bus, std::optional<int> address) {
    if (std::exchange(m_bus, bus) != bus)
        forget();
    m_unit->setValue(address.value_or(m_unit->value()));
}

void RegisterTool::offerExploring() {
    m_banner->showMessage(
        Tone::Accent,
        Text::tr(
            "“Explore” finds the registers of a device that Ferrule does not know. Check the module address first."));
}

void RegisterTool::followRepeat() {
    m_watch->repeatEvery(m_repeat->isChecked() && !m_writing ? std::optional(Millis(m_interval->value()))
                                                             : std::nullopt);
}

int RegisterTool::start() const {
    return parseInteger(m_start->text(), 0, addressCount - 1);
}

RegisterView RegisterTool::view() const {
    return RegisterView::parse(m_format->currentText(), m_order->currentText());
}

void RegisterTool::stopAsking() {
    ++m_requestSerial;
    if (const JobPtr writing = std::exchange(m_writing, nullptr))
        writing->cancel();
}

void RegisterTool::hideEvent(QHideEvent* /*event*/) {
    // Nothing repeats while the tool is hidden.
    m_repeat->setChecked(false);
    if (m_writing)
        m_writing->cancel();
}

void RegisterTool::forget() {
    if (m_writing)
        m_repeat->setChecked(false);
    stopAsking();
    m_banner->clear();
    m_watch->setDevice(m_bus, m_unit->value());
}

void RegisterTool::request(const std::function<TypedRequest()>& build) {
    m_banner->attempt([&] {
        if (!m_bus)
            throw Error(Text::tr("Open a port first."));
        const TypedRequest typed = build();
        const Request& made = typed.request;
        if (!mayChangeSomething(made)) {
            stopAsking();
            followRepeat();
            read(typed);
            return;
        }
        const auto access = accessOf(made);
        const Text question = Text::lines(
            {typed.notice, Text::tr("address %1: %2").arg(made.unitId, describe(made)),
             Text::tr("In hexadecimal: %1").arg(access ? formatWords(access->written) : formatHex(made.pdu)),
             Text::tr("Ferrule does not know what these registers do. This write can switch outputs or change the "
                      "device's address.")});
        // Until the user has answered, a repeating read goes on.
        const auto answer = [this, made, opening = m_bus->status().opening](bool repeats) {
            return [=, this] { m_banner->attempt([&] { write(made, opening, repeats); }); };
        };
        QList<Answer> answers{
            {"confirm", m_repeat->isChecked() ? Text::tr("Write once") : Text::tr("Write"), answer(false)}};
        if (m_repeat->isChecked())
            answers << Answer{"repeatWrite", Text::tr("Write every %1 ms").arg(m_interval->value()), answer(true)};
        ask(this, Text::tr("Write"), question, answers);
    });
}

void RegisterTool::read(const TypedRequest& typed) {
    const auto conclude = [this, typed, question = m_requestSerial](const RawResult& result) {
        if (question != m_requestSerial)
            return;
        onResult(typed.request, result);
        if (!result.failure)
            m_banner->showMessage(Tone::Accent, Text::sentences({typed.notice, m_banner->text()}));
    };
    m_bus->jobs().start(
        this, [bus = &m_bus->bus(), request = typed.request](const Job&) { return readRaw(*bus, request); }, conclude,
        [conclude](const Error& error) { conclude({.failure = error}); });
}

void RegisterTool::write(const Request& request, int opening, bool repeats) {
    if (!m_bus)
        return;

    stopAsking();
    const Text what = Text::tr("address %1: %2").arg(request.unitId, describe(request));
    const auto showResult = [this, request, what, repeats, bus = m_bus,
                             question = m_requestSerial](const RawResult& result) {
        LiveModule* module = bus ? bus->moduleAt(request.unitId) : nullptr;
        if (const auto access = accessOf(request); access && module != nullptr && !result.failure)
            module->noteWrittenByUser(access->span);
        if (question == m_requestSerial)
            onResult(request, result);
        // A failed write is always told, even to a user who has gone on.
        else if (result.failure)
            m_banner->showError(Error(result.failureInFull(), result.failure->kind()));
        if (question == m_requestSerial && repeats && !result.failure)
            m_banner->showMessage(
                Tone::Warning,
                Text::sentences({m_banner->text(), Text::tr("Repeating (%1). Untick Repeat to stop.").arg(what)}));
    };
    const auto conclude = [=, this, question = m_requestSerial](const std::optional<Error>& failure) {
        if (failure && failure->kind() != Error::Kind::Cancelled)
            showResult({.failure = failure});
        if (question != m_requestSerial)
            return;
        m_writing.reset();
        if (repeats && !m_banner->isError()) {
            // Whatever has stopped it may have changed these registers.
            m_watch->forgetValues();
            m_banner->showMessage(Tone::Accent, Text::tr("The repeating write has stopped."));
        }
        m_repeat->setChecked(m_repeat->isChecked() && !repeats);
        followRepeat();
    };
    const auto action = std::make_shared<SendRequest>(
        repeats ? Text::tr("Repeating write to address %1").arg(request.unitId) : writeTitle(request.unitId),
        m_bus->bus(), request, withClickDeadline({.opening = opening}, m_bus->settings()),
        SendRequest::Repetition{repeats ? std::numeric_limits<qint64>::max() : 1, Millis(m_interval->value())},
        showResult);
    if (const LiveModule* module = m_bus->moduleAt(request.unitId); module != nullptr && module->areParametersCurrent())
        action->keepPlanTrue(
            module->target(),
            {module->setup(), m_workspace.document().records(), {.before = module->parameters().values}});
    try {
        m_writing = m_workspace.actions().start(action, this, conclude);
        followRepeat();
    } catch (const Error& error) {
        conclude(error);
    }
}

void RegisterTool::onResult(const Request& request, const RawResult& result) {
    if (const auto access = accessOf(request); access && result.words)
        m_watch->add(access->span, *result.words);
    else if (access)
        m_watch->forgetValues();
    const QString time = QTime::currentTime().toString("HH:mm:ss");
    if (result.failure)
        m_banner->showError(Error(result.failureInFull(), result.failure->kind()));
    else if (result.words && !request.onlyReads())
        m_banner->showMessage(Tone::Good, Text::tr("%1: written and read back.").arg(time));
    else
        m_banner->showMessage(Tone::Accent, Text::tr("Reply at %1: %2")
                                                .arg(time, formatHex(result.reply.pdu.left(40)) +
                                                               (result.reply.pdu.size() > 40 ? " …" : "")));
}

} // namespace ferrule
