#include "ui/module/replace_dialog.h"

#include "devices/session/workspace.h"
#include "ui/common/help.h"
#include "ui/module/dip_picture.h"
#include "ui/project/batch_dialog.h"
#include <QPointer>

namespace ferrule {

ReplaceDialog::ReplaceDialog(QWidget* parent, LiveModule& module, bool isAlone)
    : Dialog(parent, "replaceDialog", Text::tr("Connect a new module as %1").arg(module.setup().title())),
      m_module(module), m_old(module.setup()),
      m_neighbours(Neighbours::of(module.session().workspace().project(), m_old.id)),
      m_replace(addButton("replace", Text::tr("Find and set up"), [this] { start(); })) {
    setTopic(this, Topic::Modules);
    auto* form = new QFormLayout;
    addField(form, Text::tr("What to write"), m_source);
    QVBoxLayout* column =
        makeColumn({makeHeading(Text::plain(m_old.title()), "position"),
                    makeParagraph(howToConnectReplacement(module.target()), Tone::Normal, "instruction"), m_alone, form,
                    m_notes, m_copies, m_results});
    if (m_old.model->dip && !isSetBySoftware(*m_old.model))
        column->insertWidget(2, new DipPicture(m_old.model, {m_old.address, module.line()}));
    setContent(column);
    listBackups();
    form->setRowVisible(m_source, !m_backups.isEmpty());
    m_alone->setChecked(isAlone);
    const ModuleSetup* inTheWay = m_neighbours.inTheWayOf(module.target());
    m_alone->setVisible(inTheWay != nullptr);
    if (inTheWay != nullptr)
        setText(m_alone, Text::tr("“%1”, which has the factory address, is not connected now.").arg(inTheWay->title()));
    describePlan();
    connect(m_copies, &QCheckBox::toggled, this, &ReplaceDialog::describePlan);
    connect(m_source, &QComboBox::currentIndexChanged, this, &ReplaceDialog::describePlan);

    for (QWidget* control : std::initializer_list<QWidget*>{m_replace, m_copies, m_source, m_alone}) {
        for (const auto signal : {&JobBar::busyChanged, &JobBar::ended})
            connect(jobs(), signal, control, &QWidget::setDisabled);
    }
    resize(820, 480);
}

void ReplaceDialog::listBackups() {
    QList<Text> names;
    for (const Backup& backup : std::as_const(m_old.backups)) {
        if (backup.parameters.fits(*m_old.model)) {
            m_backups.prepend(backup);
            names.prepend(Text::join({Text::plain(localTime(backup.parameters.time)), m_old.describeBackup(backup)},
                                     Text::plain("  ")));
        }
    }
    m_source->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    for (Text& name : names)
        name = Text::tr("only the backup of %1").arg(name);
    setItems(m_source, QList{Text::tr("the plan, and the backup in use for all other parameters")} + names);
}

std::shared_ptr<ReplaceModule> ReplaceDialog::chosenAction() const {
    return std::make_shared<ReplaceModule>(
        m_module.target(), m_old, Neighbours{m_neighbours.modules, m_alone->isChecked()},
        m_module.session().workspace().document().records(),
        ReplaceModule::Choices{m_source->currentIndex() > 0 ? std::optional(m_backups.at(m_source->currentIndex() - 1))
                                                            : std::nullopt,
                               m_copies->isChecked(), m_module.writeOptions()});
}

void ReplaceDialog::describePlan() {
    const auto action = chosenAction();
    m_copies->setVisible(action->hasDoubtfulCoefficients());
    m_notes->showMessage(Tone::Warning, Text::lines(action->notes()));
}

void ReplaceDialog::start() {
    const auto action = chosenAction();
    jobs()->start(m_module.session().workspace(), action, [this, action] { showResult(*action); });
}

LiveModule* ReplaceDialog::nextMissing() const {
    QList<LiveModule*> missing = m_module.session().modules();
    missing.removeIf([this](const LiveModule* other) {
        return other == &m_module || other->state() != LiveModule::State::NoAnswer || other->setup().isTemporary;
    });
    // One that stays at the factory address would be in the way of the others, so it comes last.
    return missing.isEmpty()
               ? nullptr
               : *std::ranges::min_element(std::as_const(missing), std::less(), [](const LiveModule* other) {
                     return other->address() == other->model().line.factoryAddress;
                 });
}

void ReplaceDialog::showResult(const ReplaceModule& action) {
    m_module.refresh();
    addBatchResult(m_results, action.item(), BatchKind::Apply, action.result());
    banner()->showMessage(Tone::Good, Text::tr("The new module is in place, and its parameters have been read back."));
    setCloseText(Text::tr("Close"));
    if (LiveModule* next = nextMissing()) {
        m_replace->hide();
        // That the factory address is free was said of the modules before this one.
        const bool isStillAlone = m_alone->isChecked() && m_old.address != m_old.model->line.factoryAddress;
        QPushButton* button =
            addClosingButton("nextMissing", Text::tr("Next: %1").arg(next->setup().title()),
                             [this, isStillAlone, module = QPointer(next)] {
                                 if (module)
                                     (new ReplaceDialog(parentWidget(), *module, isStillAlone))->open();
                             });
        button->setDefault(true);
        button->setFocus();
    }
}

} // namespace ferrule
