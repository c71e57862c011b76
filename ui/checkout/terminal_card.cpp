#include "ui/checkout/terminal_card.h"

#include "devices/operation/output_tests.h"
#include "devices/project/scaling.h"
#include "ui/checkout/run_dialog.h"

#include <QPointer>

namespace ferrule {

TerminalCard::TerminalCard(Workspace& workspace, Banner* banner)
    : m_workspace(workspace), m_banner(banner), m_drive(makeButton(
                                                    "checkTerminal", Text::tr("Test this output…"),
                                                    [this] { m_banner->attempt([this] { drive(); }); }, Glyph::Play)) {
    using Verdict = CheckResult::Verdict;
    for (const auto& [label, size] : {std::pair(m_title, TypeSize::Heading), std::pair(m_value, TypeSize::Figure)}) {
        label->setFont(fontOf(size));
        label->setFixedHeight(label->fontMetrics().height());
        setTone(label, Tone::Normal);
    }
    m_instruction->setFixedHeight(2 * fontMetrics().lineSpacing() + spacing::tight);
    m_instruction->setAlignment(Qt::AlignTop);
    setLayout(makeColumn({m_module, m_title, m_value, m_instruction, m_drive, m_loop,
                          makeRow({m_pass = makeVerdictButton("markPass", Text::tr("Pass"), Verdict::Pass),
                                   makeVerdictButton("markFail", Text::tr("Fail"), Verdict::Fail),
                                   makeVerdictButton("markNone", Text::tr("Clear"), Verdict::None)}),
                          makeRow({makeCaption(Text::tr("Note"), m_note), m_note})}));
    connect(m_loop, &LoopCheck::passed, this, &TerminalCard::passed);
    connect(m_note, &QLineEdit::textEdited, this,
            [this](const QString& note) { m_banner->attempt([&] { m_item.value().setNote(note); }); });
    refresh();
}

QPushButton* TerminalCard::makeVerdictButton(const QString& name, const Text& text, CheckResult::Verdict verdict) {
    QPushButton* button = makeButton(name, text, [this, verdict] {
        if (m_banner->attempt([&] { m_item.value().setVerdict(verdict); }) && verdict == CheckResult::Verdict::Pass)
            emit passed();
    });
    // The second click would judge the next terminal.
    ignoreDoubleClicks(button);
    return button;
}

void TerminalCard::setItem(const std::optional<CheckItem>& item) {
    m_item = item;
    refresh();
}

void TerminalCard::refresh() {
    setEnabled(m_item.has_value());
    setText(m_module, m_item ? Text::plain(m_item->module->setup().title()) : Text());
    setText(m_title, m_item ? m_item->title() : Text());
    setText(m_value, m_item ? m_item->value() : Text());
    const auto range = m_item ? m_item->module->setup().channels.value(m_item->key).localScaling : std::nullopt;
    // Only running it can show that a fail-safe works.
    m_pass->setEnabled(m_item && m_item->channel() != nullptr);
    setText(m_instruction,
            !m_item ? Text::tr("Select a terminal in the list first.")
            : range && range->goesIntoModule && pendingScaling(m_item->module->setup(), m_item->key)
                ? Text::tr("The range is not written to the module yet, so a PLC reads a different value.")
            : !m_item->loopPoints().isEmpty()
                ? Text::tr("Apply each signal in the field, and press its button when the value is steady.")
            : m_item->isInput() ? Text::tr("Trigger the input in the field, and check that the value follows.")
                                : Text::tr("Drive the output, and check that the equipment responds."));
    m_drive->setEnabled(m_item && !m_item->isInput());
    m_loop->showItem(m_item);
    m_drive->setVisible(m_item && !m_item->isInput());
    if (const QString note = m_item ? m_item->module->setup().channels.value(m_item->key).check.note : QString();
        note != m_note->text())
        m_note->setText(note);
}

void TerminalCard::drive() {
    const CheckItem entry = m_item.value();
    const Channel* channel = entry.channel();
    const Terminal terminal = entry.terminal();
    const Text title = terminal.title();
    const Text plan = channel == nullptr ? Text::tr("Ferrule will stop polling %1 until its time-out trips. Its "
                                                    "outputs then go to their time-out states.")
                                               .arg(entry.module->setup().title())
                      : channel->isAnalog()
                          ? Text::tr("This will set %1 to the middle of its range.").arg(title)
                          : Text::tr("This will switch %1 to its other state. It is %2 now.").arg(title, entry.value());
    const TestOutputs::Test steps{channel == nullptr ? TestOutputs::Kind::FailSafe : TestOutputs::Kind::Hold,
                                  {terminal}};
    const auto judged = [module = QPointer(entry.module), key = entry.key](CheckResult::Verdict verdict,
                                                                           const std::optional<Value>& held) {
        if (module)
            CheckItem{module, key}.setVerdict(verdict, held);
    };
    (new RunDialog(
         this, m_workspace,
         {channel != nullptr ? Text::tr("Test of %1").arg(title) : Text::tr("Fail-safe test"), plan, steps, judged}))
        ->open();
}

} // namespace ferrule
