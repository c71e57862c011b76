#pragma once

#include "tests/support/test.h"

#include <QProcess>

namespace ferrule::testing {

struct Outcome {
    int status = -1;
    QString output;
    QString errors;

    [[nodiscard]] QJsonObject json() const { return QJsonDocument::fromJson(output.toUtf8()).object(); }
    [[nodiscard]] QJsonValue value(const QString& key) const { return json().value("values")[key]; }
};

#define VERIFY_STATUS(outcome, expected)                                                                               \
    do {                                                                                                               \
        const Outcome& ended = (outcome);                                                                              \
        QVERIFY2(ended.status == (expected),                                                                           \
                 qPrintable(QString::number(ended.status) + ' ' + ended.errors + ended.output));                       \
    } while (false)

QString cliProgram();
Outcome runProgram(const QString& program, const QStringList& arguments);
/// Runs ferrule-cli. The line is split at spaces; `more` is for arguments that hold some.
Outcome cli(const QString& line, const QStringList& more = {});

/// Runs "monitor --json" with a recording, kills it after that many lines, and returns the last one's time.
qint64 recordUntilKilled(const TestBench& bench, const QString& file, int lines);

/// A program that prints its port on its first line, and serves until this is destroyed.
class Server {
public:
    Server(const QString& program, const QStringList& arguments);
    ~Server();
    Q_DISABLE_COPY_MOVE(Server)

    [[nodiscard]] const QString& port() const { return m_port; }

private:
    QProcess m_process;
    QString m_port;
};

/// The options that name a bench's module.
QString targetOf(const TestBench& bench, int address, const QString& id = {});

/// Copies what a kill would leave: the data folder as it is now, with no program behind its locks.
void freezeData(const QString& copy);
void thawData(const QString& copy);

} // namespace ferrule::testing
