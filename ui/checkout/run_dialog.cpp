#include "ui/checkout/run_dialog.h"

#include "ui/common/help.h"

namespace ferrule {

RunDialog::RunDialog(QWidget* parent, Workspace& workspace, const Text& title, const Text& plan,
                     const std::function<void(const Job&)>& test)
    : Dialog(parent, "runDialog", title),
      m_text(makeParagraph(
          Text::lines(
              {plan,
               Text::tr(
                   "Make sure that nobody and nothing can be harmed. The outputs are put back when the test ends.")}),
          Tone::Normal, "plan")),
      m_start(addButton("start", Text::tr("Start"), [this, &workspace, test] {
          m_start->hide();
          setCloseText(Text::tr("Close"));
          jobs()->run(
              workspace.jobs(),
              [test](const Job& job) {
                  test(job);
                  return true;
              },
              [this](bool) {
                  banner()->say(Tone::Good, Text::tr("The test has ended, and the outputs are as they were."));
              });
      })) {
    setTopic(this, Topic::Checkout);
    m_start->setDefault(false);
    setContent(makeColumn({m_text}));
    resize(620, 220);
}

void RunDialog::askVerdict(const Text& question, const std::function<void(CheckResult::Verdict)>& answered) {
    setText(m_text, question);
    for (const auto& [name, text, verdict] : {std::tuple("pass", Text::tr("Yes: pass"), CheckResult::Verdict::Pass),
                                              std::tuple("fail", Text::tr("No: fail"), CheckResult::Verdict::Fail)})
        addClosingButton(name, text, [answered, given = verdict] { answered(given); });
}

} // namespace ferrule
