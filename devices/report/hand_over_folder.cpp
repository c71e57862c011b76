#include "devices/report/hand_over_folder.h"

#include "core/files/text_file.h"
#include "core/retry.h"
#include "core/text/iso_time.h"
#include "devices/model/value_text.h"
#include "devices/project/point_list/point_list_file.h"
#include "devices/project/project_file.h"
#include "devices/report/calibration_report.h"
#include "devices/report/commissioning_report.h"
#include "devices/report/report_pdf.h"
#include <QDir>

namespace ferrule {

namespace {

constexpr const char* recordPdf = "commissioning-record.pdf";
constexpr const char* recordWorkbook = "commissioning-record.xlsx";
constexpr const char* certificatesFolder = "certificates";
constexpr const char* projectCopy = "project.ferrule";

void makeFolder(const QString& path) {
    if (!QDir().mkpath(path))
        throw Error(Text::tr("The folder cannot be made.")).about(QDir::toNativeSeparators(path));
}

/// The customer may have edited the workbook, or signed the PDF.
QString setEarlierFilesAside(const QDir& folder, const QString& projectPath) {
    QString aside;
    for (const char* name : {recordPdf, recordWorkbook, certificatesFolder, projectCopy}) {
        if (!folder.exists(name) || QFileInfo(folder.filePath(name)) == QFileInfo(projectPath))
            continue;
        if (aside.isEmpty())
            makeFolder(aside = folder.absolutePath() + ".earlier-" + fileStamp(QDateTime::currentDateTime()));
        if (!retryBriefly([&] { return QDir().rename(folder.filePath(name), aside + '/' + name); }))
            throw Error(
                Text::tr("The earlier file cannot be moved. Close it in any other program, or choose another folder."))
                .about(QDir::toNativeSeparators(folder.filePath(name)));
    }
    return aside;
}

SheetToSave settingsSheet(const CommissioningRecord& record, ReportLanguage language) {
    const auto words = [language](const Text& text) { return wordsIn(language, text); };
    SheetToSave sheet{wordsIn(language, Text::tr("Settings"), " ")};
    for (const Text& heading :
         {Text::tr("Port"), Text::tr("Station"), Text::tr("Model"), Text::tr("Module"), Text::tr("Parameter"),
          Text::tr("Key"), Text::tr("In the module"), Text::tr("Planned, if it differs")})
        sheet.columns << SheetColumn{words(heading)};
    for (const auto& [bus, setup, status, items] : record.modules) {
        const QList<SheetCell> module{bus.port(), static_cast<double>(setup.address), setup.model->id, setup.name};
        if (status.failure)
            sheet.rows << module + QList<SheetCell>{{}, {}, words(status.summary())};
        const Values planned = wantedValuesIn(status.differences);
        for (const QString& key : status.failure ? QStringList() : setup.model->savedKeys()) {
            const Point& point = setup.model->point(key);
            sheet.rows << module + QList<SheetCell>{words(setup.model->title(key)), key,
                                                    words(showValue(point, valueIn(status.held, key))),
                                                    planned.contains(key)
                                                        ? SheetCell(words(showValue(point, planned[key])))
                                                        : SheetCell()};
        }
    }
    return sheet;
}

SheetToSave pointSheet(const CommissioningRecord& record, ReportLanguage language) {
    QList<PointRow> rows;
    for (const CommissioningRecord::Module& module : record.modules) {
        for (const QString& key : listedKeys(*module.setup.model))
            rows << PointRow(module.bus.port(), module.setup, key, module.status.held);
    }
    return pointListSheet(rows, language == ReportLanguage::English ? Language::English : Language::Chinese);
}

QStringList writeCertificates(const QDir& folder, const CommissioningRecord& record, const HandOverDetails& details) {
    QStringList paths;
    for (const CommissioningRecord::Module& module : record.modules) {
        QList<QDateTime> written;
        for (const CommissioningRecord::Item& item : module.items) {
            if (!item.standing.run || written.contains(item.standing.run->time))
                continue;
            written << item.standing.run->time;
            makeFolder(folder.filePath(certificatesFolder));
            const QString name = QString("%1-%2-%3-%4.pdf")
                                     .arg(paths.size() + 1, 3, 10, QChar('0'))
                                     .arg(item.standing.run->number(), module.setup.model->id)
                                     .arg(module.setup.address);
            Report certificate = calibrationReport(*item.standing.run, module.setup.model);
            certificate.letterhead = details.letterhead;
            saveReportPdf(certificate, details.language,
                          paths.emplace_back(folder.filePath(certificatesFolder) + '/' + fileNameFrom(name)));
        }
    }
    return paths;
}

/// With the calibrations that only this computer had.
Project projectToHandOver(const CommissioningRecord& record) {
    QHash<QString, const CommissioningRecord::Module*> byId;
    for (const CommissioningRecord::Module& module : record.modules)
        byId.insert(module.setup.id, &module);
    Project project = record.project;
    for (BusSetup& bus : project.buses) {
        for (ModuleSetup& setup : bus.modules) {
            const CommissioningRecord::Module& found = *byId.value(setup.id);
            setup = found.setup;
            for (const CommissioningRecord::Item& item : found.items) {
                if (item.standing.run)
                    setup.hardware.keep(*item.standing.run);
            }
        }
    }
    return project;
}

} // namespace

QString handOverFolderIn(const QString& chosen, const CommissioningRecord& record) {
    const QDir folder(chosen);
    return folder.isEmpty() || folder.exists(recordPdf)
               ? chosen
               : folder.filePath(fileNameFrom((record.project.header.name + ' ' + record.number()).trimmed()));
}

HandOverFiles writeHandOver(const QString& path, const CommissioningRecord& record, const HandOverDetails& details) {
    makeFolder(path);
    const QDir folder(path);
    HandOverFiles files{folder.filePath(recordPdf),
                        folder.filePath(recordWorkbook),
                        {},
                        folder.filePath(projectCopy),
                        setEarlierFilesAside(folder, details.projectPath)};
    Report report = commissioningReport(record, details.technician);
    report.letterhead = details.letterhead;
    saveReportPdf(report, details.language, files.pdf);
    SheetToSave recordSheet = reportSheet(report, details.language);
    recordSheet.name = wordsIn(details.language, Text::tr("Record", "of commissioning"), " ");
    saveWorkbook(files.workbook,
                 {recordSheet, pointSheet(record, details.language), settingsSheet(record, details.language)});
    files.certificates = writeCertificates(folder, record, details);
    if (!QFileInfo::exists(files.project))
        writeProjectFile(files.project, projectToHandOver(record));
    return files;
}

} // namespace ferrule
