#pragma once

#include "core/error.h"

#include <QSqlDatabase>
#include <QSqlQuery>
#include <QTemporaryDir>
#include <QVariant>
#include <optional>

namespace ferrule {

constexpr int recordingFormat = 1;
/// The coarsest summaries cover about 25 days.
constexpr int recordingLevels = 21;

/// A connection to a recording's SQLite file, for the thread that makes it. Every failure throws, naming the file.
class RecordingFile {
public:
    enum class Mode : std::uint8_t { Read, Append };

    /// Appending makes the file if there is none. Any other kind of file is refused untouched.
    RecordingFile(const QString& path, Mode mode);

    [[nodiscard]] QSqlQuery prepare(const QString& statement) const;
    /// Values are always bound, never pasted into the statement.
    void run(QSqlQuery& query, const QVariantList& values = {}) const;
    QSqlQuery run(const QString& statement, const QVariantList& values = {}) const;
    [[nodiscard]] Error failure(const Text& cause) const;

private:
    /// Outlives the handle, as Qt requires.
    struct Connection {
        Connection();
        ~Connection() { QSqlDatabase::removeDatabase(name); }
        Q_DISABLE_COPY_MOVE(Connection)
        QString name;
    };

    void open(const QString& name, const QString& options);
    /// Whether it can be read as it is open. A file that a killed program has left may have to be put in order first.
    [[nodiscard]] bool isReadable() const;
    void openLeftInDisorder();
    void createTables() const;
    [[nodiscard]] Error failure(const QSqlError& error) const;

    QString m_path;
    /// Holds the copy that is read in place of a file which cannot be put in order where it is.
    std::optional<QTemporaryDir> m_copyFolder;
    Connection m_connection;
    QSqlDatabase m_database;
};

} // namespace ferrule
