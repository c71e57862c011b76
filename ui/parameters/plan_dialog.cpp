#include "ui/parameters/plan_dialog.h"

#include "devices/project/planned_values.h"
#include "ui/common/help.h"

namespace ferrule {

PlanDialog::PlanDialog(QWidget* parent, const LiveModule& module, const PlanChanges& changes)
    : Dialog(parent, "planDialog", changes.isEmpty() ? Text::tr("Copy the plan") : Text::tr("Add to the plan")) {
    setTopic(this, Topic::Modules);
    Workspace& workspace = module.session().workspace();
    for (const LiveModule* other : workspace.modules()) {
        if (other->model().hasSameMap(module.model()) && !(other == &module && changes.isEmpty())) {
            m_list->add({Text::plain(other->setup().title()), other->session().title()})
                ->setCheckState(0, other == &module ? Qt::Checked : Qt::Unchecked);
            m_ids << other->setup().id;
        }
    }
    QCheckBox* all = makeCheckBox("planAll", Text::tr("Every module of this model"));
    connect(all, &QCheckBox::toggled, this, [this](bool isTicked) {
        for (int row = 0; row < m_list->topLevelItemCount(); ++row)
            m_list->topLevelItem(row)->setCheckState(0, isTicked ? Qt::Checked : Qt::Unchecked);
    });
    setContent(makeColumn(
        {makeParagraph(changes.isEmpty() ? Text::tr("This module's planned parameters are copied to the ticked "
                                                    "modules. Each keeps its own ranges. Nothing is written.")
                                         : Text::tr("Your edits go into the plans of the ticked modules. Nothing is "
                                                    "written until you write the plan, under Commission.")),
         all, m_list}));
    if (changes.isEmpty() &&
        (m_ids.isEmpty() || (module.setup().plan.parameters.isEmpty() && plannedRanges(module.setup()).isEmpty())))
        throw Error(Text::tr("Edit the parameters first, or load a file."));
    addClosingButton("ok", Text::tr("OK"), [this, &workspace, changes, source = module.setup().id] {
        if (tickedIds().isEmpty())
            throw Error(Text::tr("Tick at least one module."));
        const RecordStore records = workspace.document().records();
        workspace.apply(changes.isEmpty() ? copyPlanTo(tickedIds(), source, records)
                                          : changePlans(tickedIds(), changes, records));
    });
    resize(560, 420);
}

QStringList PlanDialog::tickedIds() const {
    QStringList ids;
    for (int row = 0; row < m_ids.size(); ++row) {
        if (m_list->topLevelItem(row)->checkState(0) == Qt::Checked)
            ids << m_ids[row];
    }
    return ids;
}

} // namespace ferrule
