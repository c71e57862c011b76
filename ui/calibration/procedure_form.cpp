#include "ui/calibration/procedure_form.h"

#include "ui/common/dialogs.h"

namespace ferrule {

namespace {

QList<double> percentsIn(const QLineEdit* edit) {
    try {
        QList<double> percents = parsePercents(edit->text());
        checkPercents(percents);
        return percents;
    } catch (const Error& error) {
        throw error.about(edit->accessibleName());
    }
}

} // namespace

ProcedureForm::ProcedureForm(QString dataFolder, Banner* banner, const Procedure& first)
    : m_folder(std::move(dataFolder)), m_banner(banner),
      m_remove(makeIconButton("removeProcedure", Glyph::Minus, Text::tr("Remove this procedure"),
                              [this] { askToRemove(); })) {
    auto* form = new QFormLayout(this);
    form->setContentsMargins({});
    QHBoxLayout* saved =
        makeRow({m_choice,
                 makeButton("saveProcedure", Text::tr("Save…"), [this] { m_banner->attempt([this] { askToSave(); }); }),
                 m_remove});
    saved->setStretch(0, 1);
    setSpokenName(m_choice, Text::tr("Procedure"));
    form->addRow(saved);
    addField(form, Text::tr("Points (% of range)"), m_points);
    addField(form, Text::tr("Tolerance (% of span)"), m_tolerance);
    addField(form, Text::tr("Dwell (s)"), m_dwell);
    addField(form, Text::tr("Stability (% of tolerance)"), m_stability);
    addField(form, Text::tr("Interval (months)"), m_months);
    setTip(m_points, Text::tr("In the order of measuring. 0 50 100 50 0 goes up and down, and shows the hysteresis."));
    setTip(m_dwell, Text::tr("How long a reading must be stable before it is taken."));
    setTip(m_stability, Text::tr("How much a reading may still drift when it is taken."));
    fill(first);
    list({}, {});
    m_banner->attempt([&] { list(TechnicianProfile::load(m_folder), first.name); });
    connect(m_choice, &QComboBox::activated, this, [this](int row) {
        m_remove->setEnabled(row > 0);
        m_arePointsChosen = m_arePointsChosen || row > 0;
        if (row > 0)
            fill(m_saved.at(row - 1));
    });
    connect(m_points, &QLineEdit::textEdited, this, &ProcedureForm::keepPoints);
    for (const QLineEdit* edit : {m_points, m_tolerance})
        connect(edit, &QLineEdit::textChanged, this, &ProcedureForm::changed);
}

void ProcedureForm::fill(const Procedure& procedure) {
    m_points->setText(formatPercents(procedure.percents));
    m_tolerance->setText(formatNumber(procedure.tolerance));
    m_dwell->setText(formatNumber(procedure.dwell));
    m_stability->setText(formatNumber(procedure.stability));
    m_months->setValue(procedure.months);
}

void ProcedureForm::list(const TechnicianProfile& profile, const QString& chosen) {
    m_saved = profile.procedures;
    QStringList names;
    for (const Procedure& saved : std::as_const(m_saved))
        names << saved.name;
    setItems(m_choice, QList{Text::tr("No saved procedure")} + plainTexts(names));
    m_choice->setCurrentIndex(static_cast<int>(names.indexOf(chosen)) + 1);
    m_remove->setEnabled(m_choice->currentIndex() > 0);
}

Procedure ProcedureForm::procedure() const {
    const Procedure saved = m_saved.value(m_choice->currentIndex() - 1);
    Procedure typed{saved.name,        percentsIn(m_points),  numberIn(m_tolerance),
                    numberIn(m_dwell), numberIn(m_stability), m_months->value()};
    typed.check();
    if (typed != saved)
        typed.name.clear();
    return typed;
}

void ProcedureForm::suggestPoints(const QList<double>& percents) {
    if (!m_arePointsChosen)
        m_points->setText(formatPercents(percents));
}

void ProcedureForm::askToSave() {
    const Procedure typed = procedure();
    const QString chosen = m_saved.value(m_choice->currentIndex() - 1).name;
    auto* dialog = new Dialog(this, "procedureName", Text::tr("Save the procedure"));
    QLineEdit* name = makeEdit("name", chosen);
    dialog->setContent(makeRow({makeCaption(Text::tr("Name"), name), name}));
    dialog->addClosingButton("save", Text::tr("Save"), [=, this] {
        Procedure named = typed;
        named.name = name->text().simplified();
        list(TechnicianProfile::edit(m_folder,
                                     [&](TechnicianProfile& profile) {
                                         if (named.name != chosen &&
                                             std::ranges::count(profile.procedures, named.name, &Procedure::name) > 0)
                                             throw Error(Text::tr("Another procedure has this name."));
                                         profile.keep(named);
                                     }),
             named.name);
        keepPoints();
    });
    dialog->open();
    name->setFocus();
}

void ProcedureForm::askToRemove() {
    const QString name = m_saved.value(m_choice->currentIndex() - 1).name;
    confirmDespite(this, Text::tr("Remove “%1”? Existing calibration records are not affected.").arg(name),
                   Text::tr("Remove"), [this, name] {
                       m_banner->attempt([&] {
                           list(TechnicianProfile::edit(m_folder,
                                                        [&](TechnicianProfile& profile) {
                                                            profile.procedures.removeIf([&](const Procedure& saved) {
                                                                return saved.name == name;
                                                            });
                                                        }),
                                {});
                       });
                   });
}

} // namespace ferrule
