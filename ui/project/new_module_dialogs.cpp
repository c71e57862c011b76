#include "ui/project/new_module_dialogs.h"

#include "devices/commission/new_module.h"
#include "ui/common/help.h"
#include "ui/project/batch_dialog.h"

namespace ferrule {

namespace {

TextList* makeResultList() {
    return new TextList("results", Text::tr("Result"), {Text::tr("Module"), Text::tr("Result")});
}

} // namespace

void replaceModule(QWidget* parent, LiveModule& module) {
    const ReplacementPlan firstPlan = planReplacement(module.setup(), false);
    QCheckBox* copies =
        makeCheckBox("copyCoefficients", Text::tr("Copy scaling that may hold the old unit's calibration."));
    auto* notes = new Banner("notes");
    TextList* results = makeResultList();
    auto* dialog = new Dialog(parent, "replaceDialog", Text::tr("Replace %1").arg(module.setup().title()));
    setTopic(dialog, Topic::Projects);
    dialog->setContent(
        makeColumn({makeParagraph(Text::lines({howToConnectReplacement(module.target()),
                                               Text::tr("It will get the parameters that were backed up at %1.")
                                                   .arg(localTime(firstPlan.parameters.time))})),
                    notes, copies, results}));
    copies->setVisible(firstPlan.hasDoubtfulCoefficients);
    notes->say(Tone::Warning, Text::lines(firstPlan.notes));
    QObject::connect(copies, &QCheckBox::toggled, dialog, [notes, &module](bool on) {
        notes->say(Tone::Warning, Text::lines(planReplacement(module.setup(), on).notes));
    });
    QPushButton* start = dialog->addButton("replace", Text::tr("Find it and write"), [=, &module] {
        BusSession& bus = module.session();
        BatchItem item{module.target(), module.setup().title(),
                       planReplacement(module.setup(), copies->isChecked()).parameters, module.writeOptions()};
        item.target.layout.reset();
        QList<int> taken;
        for (const LiveModule* other : bus.modules())
            taken << other->address();
        taken.removeAll(module.address());
        dialog->jobs()->operate(
            bus.workspace().operations(), Text::tr("Replace %1").arg(item.title), {{&bus.bus()}},
            [item, taken](Operation& operation, const Job& job) {
                return commissionNewModule(operation, item, taken, job);
            },
            [=, &module](const BatchResult& result) {
                module.edit([&](ModuleSetup& setup) { adoptReplacement(setup, result.backup.value()); });
                showBatchResult(results, results->add({}), Text::plain(item.title), module.model(), BatchAction::Apply,
                                result);
                dialog->banner()->say(Tone::Good,
                                      Text::tr("The new module is in place, and its parameters have been read back."));
                dialog->setCloseText(Text::tr("Close"));
                copies->setEnabled(false);
            });
    });
    QObject::connect(dialog->jobs(), &JobBar::busyChanged, start, &QWidget::setDisabled);
    QObject::connect(dialog->jobs(), &JobBar::ended, start, &QWidget::setDisabled);
    dialog->resize(820, 520);
    dialog->open();
}

void runBenchMode(QWidget* parent, BusSession& bus, const ParameterSet& parameters) {
    const ModelPtr model = parameters.model;
    QSpinBox* first = makeSpinBox("firstAddress", 1, model->line.highestAddress,
                                  std::max(bus.firstFreeAddress(), model->line.factoryAddress + 1));
    TextList* results = makeResultList();
    auto* dialog = new Dialog(parent, "benchDialog", Text::tr("Bench mode for the %1").arg(model->id));
    setTopic(dialog, Topic::Projects);
    dialog->setContent(
        makeColumn({makeParagraph(Text::tr("Each new module that is connected gets the next address and the file's "
                                           "parameters, and is added to the list.")),
                    makeRow({makeCaption(Text::tr("Next address"), first), first, Stretch()}), results}));
    dialog->setCloseText(Text::tr("Close"));
    const auto onResult = [=, &bus](const BatchResult& result) {
        ModuleSetup setup{model, static_cast<int>(result.item)};
        setup.backup = result.backup;
        showBatchResult(results, results->add({}), Text::plain(setup.title()), *model, BatchAction::Apply, result);
        results->scrollToBottom();
        first->setValue(setup.address + (result.failure ? 0 : 1));
        if (!result.failure && bus.moduleAt(setup.address) == nullptr)
            bus.addModule(setup);
    };
    QPushButton* start = dialog->addButton("start", Text::tr("Start"), [=, &bus] {
        const BatchItem item{
            {&bus.bus(), model, first->value(), {}, {.opening = bus.status().opening}}, {}, parameters};
        dialog->jobs()->operate(
            bus.workspace().operations(), Text::tr("Bench mode for the %1").arg(model->id), {{&bus.bus()}},
            [item, onResult, guard = BenchGuard{bus.setup().modules}](Operation& operation, const Job& job) {
                runBench(operation, item, highestUnit, guard, job,
                         [&](const BatchResult& result) { job.post([onResult, result] { onResult(result); }); });
                return true;
            },
            [](bool) {});
    });
    for (QWidget* control : std::initializer_list<QWidget*>{start, first})
        QObject::connect(dialog->jobs(), &JobBar::busyChanged, control, &QWidget::setDisabled);
    dialog->resize(820, 520);
    dialog->open();
}

} // namespace ferrule
