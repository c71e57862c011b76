#include "ui/project/backups_dialog.h"

#include "core/text/iso_time.h"
#include "devices/model/value_text.h"
#include "ui/common/help.h"
#include "ui/project/batch_dialog.h"

#include <QDir>

namespace ferrule {

namespace {

/// The choices of what to compare with. Each backup follows, newest first.
enum Against : std::uint8_t { BackupBefore, ModuleNow, FirstBackup };

/// With the number by which the command line knows it.
Text numbered(qsizetype index, const Backup& backup) {
    return Text::plain(QString("%1    %2").arg(index + 1).arg(localTime(backup.parameters.time)));
}

} // namespace

BackupsDialog::BackupsDialog(QWidget* parent, LiveModule& module, const std::function<void(const Backup&)>& edit)
    : Dialog(parent, "backupsDialog", Text::tr("Backups of %1").arg(module.setup().title())), m_module(module),
      m_restore(addButton("restore", Text::tr("Restore to the module…"),
                          [this] { (new BatchDialog(this, m_module, selected()))->open(); })),
      m_use(addButton("use", Text::tr("Use this backup"),
                      [this] {
                          const Backup chosen = selected();
                          m_module.apply(useBackup(m_module.setup(), chosen.id));
                          banner()->showMessage(
                              Tone::Good, Text::tr("The backup of %1 is in use now. Nothing was written to the module.")
                                              .arg(localTime(chosen.parameters.time)));
                      })),
      m_edit(addClosingButton("edit", Text::tr("Load into the table"), [this, parent, edit] {
          QMetaObject::invokeMethod(
              parent, [edit, chosen = selected()] { edit(chosen); }, Qt::QueuedConnection);
      })) {
    const QList<Backup>& backups = module.setup().backups;
    addButton("saveBackup", Text::tr("Save as a file…"), [this] {
        chooseFileToSave(
            this, Text::tr("Save parameters"), parameterFiles(), m_module.setup().title(), [this](const QString& path) {
                if (banner()->attempt([&] { selected().parameters.save(path); }))
                    banner()->showMessage(Tone::Good, Text::tr("Saved to %1.").arg(QDir::toNativeSeparators(path)));
            });
    });
    QList<Text> choices{Text::tr("the previous backup"), Text::tr("the module now")};
    for (auto backup = backups.crbegin(); backup != backups.crend(); ++backup)
        choices << numbered(backups.crend() - backup - 1, *backup);
    setItems(m_against, choices);
    setTopic(this, Topic::Projects);
    setTip(m_use,
           Text::tr("When the module is replaced, parameters that are not in its plan come from the backup in use."));
    QVBoxLayout* column = makeColumn({m_list,
                                      makeRow({makeCaption(Text::tr("Compare with"), m_against), m_against,
                                               m_onlyDifferences, m_summary, Stretch()}),
                                      m_values});
    column->setStretch(0, 1);
    column->setStretch(2, 2);
    setContent(column);
    if (backups.isEmpty())
        throw Error(Text::tr("This module has no backup yet. To make one, choose Project → Back up every module."));
    setCloseText(Text::tr("Close"));
    makeCloseTheDefault();
    resize(900, 620);
    listBackups();
    const Backup* inUse = module.setup().backupInUse();
    m_list->setCurrentItem(m_list->topLevelItem(inUse == nullptr ? 0 : static_cast<int>(&backups.constLast() - inUse)));
    connect(m_list, &QTreeWidget::currentItemChanged, this, &BackupsDialog::showValues);
    connect(m_against, &QComboBox::currentIndexChanged, this, &BackupsDialog::showValues);
    connect(m_onlyDifferences, &QCheckBox::toggled, this, &BackupsDialog::showValues);
    connect(&module, &LiveModule::setupChanged, this, &BackupsDialog::listBackups);
    for (const auto signal : {&LiveModule::setupChanged, &LiveModule::parametersChanged, &LiveModule::stateChanged})
        connect(&module, signal, this, &BackupsDialog::showValues);
    // What was read when it came online may be hours old.
    connect(m_against, &QComboBox::currentIndexChanged, this, [this](int index) {
        if (index == ModuleNow)
            m_module.refresh();
    });
    showValues();
}

const Backup& BackupsDialog::selected() const {
    const QList<Backup>& backups = m_module.setup().backups;
    return backups.at(backups.size() - 1 - std::max(0, m_list->currentRow()));
}

std::optional<Values> BackupsDialog::other() const {
    const QList<Backup>& backups = m_module.setup().backups;
    const ParameterSet& shown = selected().parameters;
    const int against = m_against->currentIndex();
    if (against == ModuleNow)
        return m_module.areParametersCurrent() && shown.fits(m_module.model())
                   ? std::optional(m_module.parameters().values)
                   : std::nullopt;
    const qsizetype index =
        against == BackupBefore ? &selected() - backups.constData() - 1 : backups.size() - 1 - (against - FirstBackup);
    return index >= 0 && backups[index].parameters.fits(*shown.model) ? std::optional(backups[index].parameters.values)
                                                                      : std::nullopt;
}

void BackupsDialog::listBackups() {
    const ModuleSetup& setup = m_module.setup();
    QList<std::pair<QList<Text>, Tone>> rows;
    for (const Backup& backup : setup.backups)
        rows.prepend({{numbered(rows.size(), backup), setup.describeBackup(backup)},
                      &backup == setup.backupInUse() ? Tone::Accent : Tone::Normal});
    m_list->setRows(rows);
}

void BackupsDialog::showValues() {
    const ParameterSet& shown = selected().parameters;
    const auto compared = other();
    QList<std::pair<QList<Text>, Tone>> rows;
    int differences = 0;
    for (const Point& point : shown.model->points) {
        if (!shown.values.contains(point.key))
            continue;
        const bool differs = compared && valueIn(*compared, point.key) != shown.values[point.key];
        differences += differs ? 1 : 0;
        if (differs || !compared || !m_onlyDifferences->isChecked())
            rows.append(
                {{shown.model->title(point.key), showValue(point, shown.values[point.key]),
                  Text::plain(differs ? "≠" : ""), compared ? showValue(point, valueIn(*compared, point.key)) : Text()},
                 differs ? Tone::Warning : Tone::Normal});
    }
    const bool isModule = m_against->currentIndex() == ModuleNow;
    m_values->setHeadings({Text::tr("Parameter"),
                           Text::tr("In this backup"),
                           {},
                           !compared  ? Text()
                           : isModule ? Text::tr("In the module")
                                      : Text::tr("In the other backup")});
    m_values->setRows(rows);
    setText(m_summary, compared   ? Text::tr("Differences: %1.").arg(differences)
                       : isModule ? Text::tr("Not read from a module.")
                                  : Text::tr("There is no other backup of this model."));
    const bool fits = shown.fits(m_module.model());
    m_restore->setEnabled(fits && m_module.session().status().canAsk());
    m_use->setEnabled(fits && &selected() != m_module.setup().backupInUse());
    m_edit->setEnabled(fits && !shown.values.isEmpty());
}

} // namespace ferrule
