#include "ui/commission/hand_over_step.h"

#include "devices/actions/hand_over.h"
#include "ui/commission/record_preview.h"
#include "ui/common/help.h"
#include "ui/common/screen_fit.h"
#include "ui/reports/report_dialog.h"
#include <QSettings>

namespace ferrule {

HandOverStep::HandOverStep(Workspace& workspace)
    : m_workspace(workspace), m_letterhead(new LetterheadForm(workspace.journal().folder(), m_banner)),
      m_technician(makeEdit("technician", QSettings().value("technician").toString())),
      m_language(makeReportLanguageBox()) {
    setTopic(this, Topic::HandOver);
    QPushButton* start = makePrimary(makeButton(
        "handOver", Text::tr("Read every module and preview…"),
        [this] { m_banner->attempt([this] { readAndPreview(); }); }, Glyph::Read));
    connect(m_jobs, &JobBar::busyChanged, start, [start](bool isBusy) { setOperable(start, !isBusy); });
    QWidget* side = makeScrolling(makeForm());
    side->setFixedWidth((hasNarrowScreen(this) ? 44 : 54) * fontMetrics().horizontalAdvance('0'));
    QHBoxLayout* header = makeRow(
        {makeRemark(Text::tr("The record passes only when no items are open. You can still make it before then.")),
         start});
    header->setStretch(0, 1);
    setLayout(makeColumn({header, makeRow({m_open, side}), m_jobs, m_banner}));
    layout()->setContentsMargins({});
}

QLayout* HandOverStep::makeForm() {
    auto* form = new QFormLayout;
    form->setVerticalSpacing(spacing::tight);
    addProjectField(form, "projectName", Text::tr("Project name"), &ProjectHeader::name);
    addProjectField(form, "documentNumber", Text::tr("Document number"), &ProjectHeader::documentNumber);
    addProjectField(form, "site", Text::tr("Site"), &ProjectHeader::site);
    addProjectField(form, "owner", Text::tr("Owner"), &ProjectHeader::owner);
    addProjectField(form, "supervisor", Text::tr("Supervisor"), &ProjectHeader::supervisor);
    addProjectField(form, "contractor", Text::tr("Contractor"), &ProjectHeader::contractor);
    addProjectField(form, "projectNote", Text::tr("Project note"), nullptr);
    addField(form, Text::tr("Technician"), m_technician);
    addField(form, Text::tr("Language"), m_language);
    connect(m_technician, &QLineEdit::textEdited, this,
            [](const QString& name) { QSettings().setValue("technician", name); });
    QVBoxLayout* column = makeColumn({form, makeGroup(Text::tr("Letterhead"), makeColumn({m_letterhead})), Stretch()});
    column->setContentsMargins({});
    return column;
}

/// With no `field`, the project's note.
void HandOverStep::addProjectField(QFormLayout* form, const QString& name, const Text& caption,
                                   QString ProjectHeader::*field) {
    QLineEdit* edit = makeEdit(name);
    const auto show = [this, edit, field] {
        if (const QString& text = field != nullptr ? m_workspace.project().header.*field : m_workspace.project().note;
            text != edit->text())
            edit->setText(text);
    };
    show();
    connect(&m_workspace.document(), &ProjectDocument::changed, edit, show);
    connect(edit, &QLineEdit::textEdited, this, [=, this](const QString& typed) {
        m_workspace.apply(field != nullptr ? setProjectText({caption, name}, field, typed)
                                           : setProjectNote({caption, name}, typed));
    });
    if (field == &ProjectHeader::documentNumber)
        setPlaceholder(edit, Text::tr("Automatic, from the date and time"));
    addField(form, caption, edit);
}

void HandOverStep::showOpenItems(const QList<CommissioningRecord::OpenItem>& open) {
    QList<std::pair<QList<Text>, Tone>> rows;
    for (const auto& [module, what, isDefect] : open.mid(0, 2000))
        rows.append({{module, what}, isDefect ? Tone::Bad : Tone::Normal});
    m_open->setRows(rows);
}

void HandOverStep::readAndPreview() {
    QList<PlannedModule> modules;
    for (const LiveModule* module : m_workspace.modules()) {
        if (!module->setup().isTemporary)
            modules << module->planned();
    }
    if (modules.isEmpty())
        throw Error(Text::tr("The project has no such modules."));
    const auto action = std::make_shared<HandOver>(modules, m_workspace.document().records());
    m_jobs->start(m_workspace, action, [this, action] {
        const HandOverDetails details{static_cast<ReportLanguage>(m_language->currentIndex()), m_technician->text(),
                                      m_letterhead->letterhead(), m_workspace.document().path()};
        (new RecordPreview(this, m_workspace, action->recordOf(m_workspace.document().withoutTemporaryModules()),
                           details))
            ->open();
    });
}

} // namespace ferrule
