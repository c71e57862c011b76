#include "ui/project/new_module_dialogs.h"

#include "devices/commission/new_module.h"
#include "devices/commission/replacement.h"
#include "ui/common/help.h"
#include "ui/project/batch_dialog.h"

namespace ferrule {

namespace {

TextList* makeResultList() {
    return new TextList("results", Text::tr("Result"), {Text::tr("Module"), Text::tr("Result")});
}

} // namespace

void replaceModule(QWidget* parent, LiveModule& module) {
    Workspace& workspace = module.session().workspace();
    const ModuleSetup old = module.setup();
    QList<Backup> backups;
    QList<Text> names;
    for (const Backup& backup : old.backups) {
        if (backup.parameters.fits(*old.model)) {
            backups.prepend(backup);
            names.prepend(Text::join({Text::plain(localTime(backup.parameters.time)), old.describeBackup(backup)},
                                     Text::plain("  ")));
        }
    }
    const qsizetype usual = backups.indexOf(backupToReplaceFrom(old));
    const Neighbours listed = Neighbours::of(workspace.project(), old.id);
    const ModuleSetup* inTheWay = listed.inTheWayOf(module.target());
    QComboBox* source = makeComboBox("sourceBackup", names, usual);
    source->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    QCheckBox* copies =
        makeCheckBox("copyCoefficients", Text::tr("Copy scaling that may hold the old unit's calibration."));
    QCheckBox* alone = makeCheckBox(
        "alone", inTheWay == nullptr
                     ? Text()
                     : Text::tr("I have disconnected “%1”, which has the factory address.").arg(inTheWay->title()));
    auto* notes = new Banner("notes");
    TextList* results = makeResultList();
    auto* form = new QFormLayout;
    addField(form, Text::tr("It gets the backup of"), source);
    auto* dialog = new Dialog(parent, "replaceDialog", Text::tr("Replace %1").arg(old.title()));
    setTopic(dialog, Topic::Projects);
    dialog->setContent(
        makeColumn({makeParagraph(howToConnectReplacement(module.target())), alone, form, notes, copies, results}));
    alone->setVisible(inTheWay != nullptr);
    const auto plan = [=, &workspace] {
        return planReplacement(old, backups.at(source->currentIndex()), workspace.document().records(),
                               copies->isChecked());
    };
    const auto describePlan = [=] {
        const ReplacementPlan planned = plan();
        copies->setVisible(planned.hasDoubtfulCoefficients);
        notes->say(Tone::Warning, Text::lines(planned.notes));
    };
    describePlan();
    QObject::connect(copies, &QCheckBox::toggled, dialog, describePlan);
    QObject::connect(source, &QComboBox::currentIndexChanged, dialog, describePlan);
    QPushButton* start = dialog->addButton("replace", Text::tr("Find it and write"), [=, &module, &workspace] {
        const ReplacementPlan planned = plan();
        const BatchItem item = planned.itemFor(module.target(), old.title(), module.writeOptions());
        const Text title = Text::tr("Replace %1").arg(item.title);
        dialog->jobs()->operate(
            workspace.operations(), title, {{item.target.bus}},
            [item, neighbours = Neighbours{listed.modules, alone->isChecked()}](Operation& operation, const Job& job) {
                return commissionNewModule(operation, item, neighbours, job);
            },
            [=, &module, &workspace](const BatchResult& result) {
                module.edit({.title = title, .followsWrite = true}, [&](ModuleSetup& setup) {
                    adoptReplacement(setup, module.session().settings().port, workspace.document().records(), planned,
                                     result);
                });
                module.refresh();
                showBatchResult(results, results->add({}), Text::plain(item.title), module.model(), BatchAction::Apply,
                                result);
                dialog->banner()->say(Tone::Good,
                                      Text::tr("The new module is in place, and its parameters have been read back."));
                dialog->setCloseText(Text::tr("Close"));
            });
    });
    for (QWidget* control : std::initializer_list<QWidget*>{start, copies, source, alone}) {
        for (const auto signal : {&JobBar::busyChanged, &JobBar::ended})
            QObject::connect(dialog->jobs(), signal, control, &QWidget::setDisabled);
    }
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
        if (result.backup)
            setup.addBackup(*result.backup);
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
