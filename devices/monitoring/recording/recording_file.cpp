#include "devices/monitoring/recording/recording_file.h"

#include "core/files/full_disk.h"

#include <QDir>
#include <QFileInfo>
#include <QSqlError>
#include <QUuid>

#include <QUrl>
#include <bit>

namespace ferrule {

namespace {

static_assert(std::endian::native == std::endian::little, "Rows and summaries are stored as they lie in memory");

/// "Frul", in SQLite's header.
constexpr int applicationId = 0x4672756C;

// SQLite's primary result codes.
constexpr int readOnlyCode = 8;
constexpr int corruptCode = 11;
constexpr int fullCode = 13;
constexpr int cannotOpenCode = 14;
constexpr int notADatabaseCode = 26;

Text notARecording() {
    return Text::tr("This is not a Ferrule recording.");
}

} // namespace

RecordingFile::Connection::Connection() : name(QUuid::createUuid().toString()) {}

RecordingFile::RecordingFile(const QString& path, Mode mode)
    : m_path(path), m_database(QSqlDatabase::addDatabase("QSQLITE", m_connection.name)) {
    const QFileInfo file(path);
    if (mode == Mode::Read && !file.isFile())
        throw failure(Text::tr("There is no such file."));
    const bool isNew = file.size() == 0;
    // A writer's rows can wait in memory, so it outlasts even another program's long query.
    open(file.absoluteFilePath(),
         mode == Mode::Read ? "QSQLITE_OPEN_READONLY;QSQLITE_BUSY_TIMEOUT=2000" : "QSQLITE_BUSY_TIMEOUT=30000");
    if (mode == Mode::Read && !isReadable())
        openLeftInDisorder();
    if (isNew && mode == Mode::Append)
        createTables();
    const auto header = [this](const QString& name) {
        QSqlQuery query = run("PRAGMA " + name);
        return query.next() ? query.value(0).toInt() : 0;
    };
    if (header("application_id") != applicationId)
        throw failure(notARecording());
    if (const int version = header("user_version"); version > recordingFormat)
        throw failure(Text::tr("Format %1 is newer than this Ferrule, which reads up to format %2. Update Ferrule.")
                          .arg(version, recordingFormat));
}

void RecordingFile::open(const QString& name, const QString& options) {
    m_database.close();
    m_database.setDatabaseName(name);
    m_database.setConnectOptions(options);
    if (!m_database.open())
        throw failure(Text::tr("The file cannot be opened. Check that its folder exists and is writable."));
}

bool RecordingFile::isReadable() const {
    QSqlQuery query(m_database);
    const int code = query.exec("PRAGMA application_id") ? 0 : query.lastError().nativeErrorCode().toInt() & 0xFF;
    return code != readOnlyCode && code != cannotOpenCode;
}

void RecordingFile::openLeftInDisorder() {
    // The journal of a commit that was cut off, or the write-ahead log that release 0.1.0 used.
    QStringList sidecarFiles{"-journal", "-wal"};
    sidecarFiles.removeIf([this](const QString& suffix) { return QFileInfo(m_path + suffix).size() == 0; });
    const QFileInfo file(m_path);
    if (sidecarFiles.isEmpty()) {
        open(QUrl::fromLocalFile(file.absoluteFilePath()).toString(QUrl::FullyEncoded) + "?immutable=1",
             "QSQLITE_OPEN_READONLY;QSQLITE_OPEN_URI");
        return;
    }
    if (file.isWritable() && QFileInfo(file.absolutePath()).isWritable()) {
        open(file.absoluteFilePath(), "QSQLITE_BUSY_TIMEOUT=2000");
        return;
    }
    const QString copy = m_copyFolder.emplace().filePath("recording");
    for (const QString& suffix : sidecarFiles << QString()) {
        if (!QFile::copy(m_path + suffix, copy + suffix) ||
            !QFile::setPermissions(copy + suffix, QFile::ReadOwner | QFile::WriteOwner))
            throw failure(Text::sentences(
                {fullDiskCauseIn(QDir::tempPath()), Text::tr("The recording was interrupted. Copy it, and the files of "
                                                             "the same name beside it, to a writable folder.")}));
    }
    open(copy, {});
}

void RecordingFile::createTables() const {
    run("BEGIN");
    run(QString("PRAGMA application_id = %1").arg(applicationId));
    run(QString("PRAGMA user_version = %1").arg(recordingFormat));
    run("CREATE TABLE series(id INTEGER PRIMARY KEY, port TEXT, address INTEGER, model TEXT, name TEXT)");
    run("CREATE TABLE columns(series INTEGER, position INTEGER, key TEXT, title_en TEXT, title_zh TEXT, name TEXT, "
        "unit TEXT, decimals INTEGER, digital INTEGER, PRIMARY KEY(series, position))");
    run("CREATE TABLE samples(series INTEGER, time INTEGER, data BLOB, PRIMARY KEY(series, time)) WITHOUT ROWID");
    run("CREATE TABLE summaries(series INTEGER, level INTEGER, start INTEGER, data BLOB, "
        "PRIMARY KEY(series, level, start)) WITHOUT ROWID");
    run("CREATE TABLE marks(time INTEGER, kind INTEGER, text_en TEXT, text_zh TEXT)");
    run("CREATE INDEX marks_by_time ON marks(time)");
    run("COMMIT");
}

QSqlQuery RecordingFile::prepare(const QString& statement) const {
    QSqlQuery query(m_database);
    query.setForwardOnly(true);
    if (!query.prepare(statement))
        throw failure(query.lastError());
    return query;
}

void RecordingFile::run(QSqlQuery& query, const QVariantList& values) const {
    for (int index = 0; index < values.size(); ++index)
        query.bindValue(index, values[index]);
    if (!query.exec())
        throw failure(query.lastError());
}

QSqlQuery RecordingFile::run(const QString& statement, const QVariantList& values) const {
    QSqlQuery query = prepare(statement);
    run(query, values);
    return query;
}

Error RecordingFile::failure(const Text& cause) const {
    return Error(cause).about(QDir::toNativeSeparators(m_path));
}

Error RecordingFile::failure(const QSqlError& error) const {
    switch (error.nativeErrorCode().toInt() & 0xFF) {
    case fullCode:
        return failure(Text::tr("The disk is full."));
    case notADatabaseCode:
        return failure(notARecording());
    case corruptCode:
        return failure(Text::tr("The recording is damaged or cut short."));
    case readOnlyCode:
    case cannotOpenCode:
        return failure(Text::tr("The file cannot be opened. Check that its folder exists and is writable."));
    default:
        return failure(
            Text::tr("The recording cannot be read or written (%1). The disk may be full.").arg(error.databaseText()));
    }
}

} // namespace ferrule
