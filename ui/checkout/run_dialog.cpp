#include "ui/checkout/run_dialog.h"

#include "ui/common/help.h"

namespace ferrule {

RunDialog::RunDialog(QWidget* parent, Workspace& workspace, Test test)
    : Dialog(parent, "runDialog", test.title), m_workspace(workspace), m_test(std::move(test)),
      m_text(makeParagraph(Text::lines({m_test.plan, Text::tr("Make sure that nobody can be hurt and nothing damaged. "
                                                              "The outputs are restored when the test ends.")}),
                           Tone::Normal, "plan")),
      m_start(addButton("start", Text::tr("Start"), [this] { start(); })) {
    setTopic(this, Topic::Checkout);
    // There from the outset, so that no answer appears under the pointer that has just pressed Start.
    if (m_test.judged) {
        m_verdicts = {addClosingButton("pass", Text::tr("Yes: pass"),
                                       [this] { m_test.judged(CheckResult::Verdict::Pass, m_held); }),
                      addClosingButton("fail", Text::tr("No: fail"),
                                       [this] { m_test.judged(CheckResult::Verdict::Fail, m_held); })};
    }
    // The dialog covers the modules' own buttons.
    QPushButton* allOff = addButton("testAllOff", Text::tr("All off"), [this] { switchAllOff(); });
    allOff->setEnabled(false);
    connect(jobs(), &JobBar::busyChanged, allOff, [allOff](bool isBusy) { setOperable(allOff, isBusy); });
    const auto withdrawQuestion = [this] {
        for (QPushButton* button : std::as_const(m_verdicts))
            setOperable(button, false);
    };
    withdrawQuestion();
    connect(jobs(), &JobBar::ended, this, [this, withdrawQuestion] {
        withdrawQuestion();
        // The question was about a state that the output no longer has.
        setText(m_text, m_test.plan);
    });
    setContent(makeColumn({m_text}));
    resize(620, 220);
}

void RunDialog::start() {
    const auto action = std::make_shared<TestOutputs>(m_test.title, m_test.steps,
                                                      [this](const Question& question) { askVerdict(question); });
    jobs()->start(m_workspace, action, [this] {
        m_isSwitchingOff
            ? reject()
            : banner()->showMessage(Tone::Good, Text::tr("The test has ended, and the outputs are restored."));
    });
    if (jobs()->isBusy()) {
        setOperable(m_start, false);
        setCloseText(Text::tr("Close"));
    }
}

void RunDialog::switchAllOff() {
    m_isSwitchingOff = true;
    for (LiveModule* module : m_workspace.modules()) {
        if (std::ranges::any_of(std::as_const(m_test.steps.outputs),
                                [&](const Terminal& output) { return output.target.isSameModule(module->target()); }))
            module->switchAllOff();
    }
}

void RunDialog::askVerdict(const Question& question) {
    setText(m_text, question.text);
    m_held = question.held;
    for (QPushButton* button : std::as_const(m_verdicts))
        setOperable(button, question.canBeAnswered);
}

} // namespace ferrule
