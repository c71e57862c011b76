#include "ui/checkout/output_test_form.h"

namespace ferrule {

namespace {

QList<Text> testNames() {
    return {Text::tr("Automatic DO test"), Text::tr("DI drives DO"), Text::tr("Timed pulse"), Text::tr("Steps on AO"),
            Text::tr("Ramp on AO")};
}

Text titlesOf(const QList<Terminal>& terminals) {
    constexpr qsizetype mostNamed = 24;
    QList<Text> titles;
    for (const Terminal& terminal : terminals.mid(0, mostNamed))
        titles << terminal.title();
    return Text::join(terminals.size() > mostNamed ? titles << Text::plain("…") : titles, {"; ", "；"});
}

} // namespace

OutputTestForm::OutputTestForm(Workspace& workspace, Banner* banner, std::function<QList<Terminal>(ChannelKind)> ticked)
    : m_workspace(workspace), m_ticked(std::move(ticked)), m_test(makeComboBox("test", testNames())) {
    setTip(m_time, Text::tr("How long each output or step lasts, or how long the whole ramp takes."));
    addField(m_form, Text::tr("Test"), m_test);
    addField(m_form, Text::tr("Duration"), m_time);
    addField(m_form, Text::tr("Rounds"), m_rounds);
    addField(m_form, Text::tr("From"), m_from);
    addField(m_form, Text::tr("To"), m_to);
    m_form->addRow(QString(), makeButton(
                                  "startTest", Text::tr("Start…"),
                                  [this, banner] { banner->attempt([this] { start(); }); }, Glyph::Play));
    m_form->setContentsMargins({});
    setLayout(m_form);
    connect(m_test, &QComboBox::currentIndexChanged, this, &OutputTestForm::showFieldsOfTest);
    showFieldsOfTest();
}

void OutputTestForm::showFieldsOfTest() {
    const auto test = static_cast<Test>(m_test->currentIndex());
    m_time->setEnabled(test != Test::Follow);
    m_rounds->setEnabled(test != Test::Follow && test != Test::Pulse);
    m_from->setEnabled(test >= Test::Steps);
    m_to->setEnabled(test >= Test::Steps);
}

void OutputTestForm::start() {
    constexpr Millis rampStep = 100ms;
    const auto test = static_cast<Test>(m_test->currentIndex());
    const QList<Terminal> outputs =
        m_ticked(test >= Test::Steps ? ChannelKind::AnalogOutput : ChannelKind::DigitalOutput);
    const QList<Terminal> inputs = test == Test::Follow ? m_ticked(ChannelKind::DigitalInput) : QList<Terminal>();
    const Millis time(m_time->value());
    const int rampSteps = std::clamp(static_cast<int>(time / rampStep), 1, 10'000);
    const Sweep sweep{static_cast<double>(m_from->value()), static_cast<double>(m_to->value()),
                      test == Test::Ramp ? rampSteps : 4, test == Test::Ramp ? time / rampSteps : time,
                      m_rounds->value()};
    const Text plan = Text::lines(
        {Text::tr("This will drive: %1").arg(titlesOf(outputs)),
         inputs.isEmpty() ? Text() : Text::tr("Controlled, in the same order, by: %1").arg(titlesOf(inputs))});
    using Kind = TestOutputs::Kind;
    const TestOutputs::Test steps{
        QList{Kind::Walk, Kind::Follow, Kind::Pulse, Kind::Sweep, Kind::Sweep}.at(m_test->currentIndex()), outputs,
        inputs, sweep};
    (new RunDialog(this, m_workspace, {testNames().at(m_test->currentIndex()), plan, steps, {}}))->open();
}

} // namespace ferrule
