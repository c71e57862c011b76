#include "ui/module/one_rate_dialog.h"

#include "ui/common/help.h"
#include "ui/module/dip_picture.h"

namespace ferrule {

OneRateDialog::OneRateDialog(QWidget* parent, BusSession& bus)
    : Dialog(parent, "oneRateDialog", Text::tr("Use one baud rate for all")), m_bus(bus),
      m_bauds(bus.workspace().catalog().baudRates()),
      m_baud(makeComboBox("commonBaud", plainNumbers(m_bauds),
                          std::max<qsizetype>(0, m_bauds.indexOf(likeliestCommonLine(bus.setup()).baud)))),
      m_format(makeComboBox("commonFormat", plainTexts(formatIds(FrameFormat::all())),
                            FrameFormat::all().indexOf(likeliestCommonLine(bus.setup()).format))),
      m_change(addButton("change", Text::tr("Write and check"), [this] { run(); })) {
    setTopic(this, Topic::Module);
    setSpokenName(m_format, Text::tr("Frame format"));
    setContent(makeColumn(
        {makeParagraph(Text::tr("Ferrule can poll each module at its own baud rate, but a PLC cannot.")),
         makeRow({makeCaption(Text::tr("Baud rate"), m_baud), m_baud, m_format, Stretch()}), m_list, m_pictureHolder}));
    requireOwnLine(bus.settings());
    if (bus.modules().isEmpty())
        throw Error(Text::tr("The project has no such modules."));
    setCloseText(Text::tr("Close"));
    makeCloseTheDefault();
    for (const QComboBox* box : {m_baud, m_format}) {
        connect(box, &QComboBox::currentIndexChanged, this, [this] {
            m_failures.reset();
            banner()->clear();
            showPlan();
        });
        connect(jobs(), &JobBar::busyChanged, box, &QWidget::setDisabled);
    }
    connect(jobs(), &JobBar::busyChanged, this, &OneRateDialog::showPlan);
    connect(m_list, &QTreeWidget::currentItemChanged, this, &OneRateDialog::showSwitches);
    resize(900, 560);
    showPlan();
}

LineSettings OneRateDialog::wanted() const {
    return {m_bauds.at(m_baud->currentIndex()), FrameFormat::parse(m_format->currentText())};
}

void OneRateDialog::showPlan() {
    using Way = RateStep::Way;
    QList<std::pair<QList<Text>, Tone>> rows;
    QList<Way> ways;
    for (const LiveModule* module : m_bus.modules()) {
        const RateStep step = stepTo(wanted(), module->setup(), m_bus.setup());
        const Text failure = m_failures ? m_failures->value(module->setup().id) : Text();
        ways << step.way;
        // That the project lists it there proves nothing.
        const bool isSilent =
            step.way == Way::AlreadyThere && module->state() != LiveModule::State::Online && !m_failures;
        const Text words =
            isSilent ? Text::tr("The module is listed at this baud rate, but has not answered.") : step.words;
        rows.append(
            {{Text::plain(module->setup().title()), Text::plain(m_bus.setup().lineOf(module->setup()).toString()),
              failure.isEmpty() ? words : failure},
             !failure.isEmpty() || step.way == Way::Impossible ? Tone::Bad
             : step.way == Way::AlreadyThere && !isSilent      ? Tone::Good
                                                               : Tone::Normal});
    }
    m_list->setRows(rows);
    m_list->setCurrentItem(m_list->topLevelItem(static_cast<int>(std::max<qsizetype>(0, ways.indexOf(Way::Switches)))));
    m_change->setEnabled(!jobs()->isBusy());
    showSwitches();
}

void OneRateDialog::showSwitches() {
    m_picture.reset();
    const LiveModule* module = m_bus.modules().value(m_list->currentRow());
    if (module == nullptr || stepTo(wanted(), module->setup(), m_bus.setup()).way != RateStep::Way::Switches)
        return;
    m_picture.reset(makeGroup(Text::plain(module->setup().title()),
                              makeColumn({new DipPicture(module->setup().model, {module->address(), wanted()})})));
    m_pictureHolder->addWidget(m_picture.get());
}

void OneRateDialog::run() {
    QMap<QString, Target> targets;
    for (const LiveModule* module : m_bus.modules())
        targets.insert(module->setup().id, module->target());
    const auto action = std::make_shared<BringToOneRate>(m_bus.setup(), targets, wanted());
    jobs()->start(m_bus.workspace(), action, [this, action] {
        m_failures = action->failures();
        showPlan();
        if (m_failures->isEmpty()) {
            banner()->showMessage(Tone::Good, Text::tr("Every module is at %1 now.").arg(wanted().toString()));
            return;
        }
        // The list may cut a long cause short, so the first is said whole.
        const LiveModule* first = m_bus.findModule(m_failures->firstKey());
        banner()->showMessage(
            Tone::Warning,
            Text::lines(
                {Text::tr("Some modules are not at %1 yet.").arg(wanted().toString()),
                 first != nullptr ? Text::tr("%1: %2").arg(first->setup().title(), m_failures->first()) : Text()}));
    });
}

} // namespace ferrule
