#include "app/cli/console.h"

#include "core/files/full_disk.h"
#include "core/windows/process.h"

#include <QJsonDocument>

#include <atomic>
#include <cerrno>
#include <cstdio>

namespace ferrule {

namespace {

std::atomic<bool> hasLostOutput = false;

/// A module's name must not be able to steer the terminal.
QString harmless(QString text) {
    for (QChar& character : text) {
        if (character.category() == QChar::Other_Control && character != '\n')
            character = QChar::ReplacementCharacter;
    }
    return text;
}

bool writeLine(std::FILE* stream, const QByteArray& line) {
    const QByteArray bytes = line + '\n';
    return std::fwrite(bytes.constData(), bytes.size(), 1, stream) == 1 && std::fflush(stream) == 0;
}

void printBytes(const QByteArray& line) {
    static bool hasFailed = false;
    if (!hasFailed && writeLine(stdout, line))
        return;
    if (!hasFailed) {
        // Windows reports a closed pipe as EINVAL.
        const bool isReaderGone = errno == EPIPE || errno == ECONNRESET || errno == EINVAL;
        const Text fullDisk = takeFullDiskCause();
        const Text failure = Text::sentences({Text::tr("The result cannot be printed."), fullDisk});
        if (isReaderGone)
            throw Error(failure, Error::Kind::Cancelled);
        hasFailed = true;
        reportLostOutput(failure);
    }
    // The cause has been reported. No further line is printed, so the output has no hole in it.
    throw Error({}, Error::Kind::Cancelled);
}

qsizetype columnsOf(const QString& text) {
    constexpr char16_t firstWideCharacter = 0x2E80;
    return text.size() +
           std::count_if(text.begin(), text.end(), [](QChar c) { return c.unicode() >= firstWideCharacter; });
}

} // namespace

Exit exitFor(const Error& error) {
    switch (error.kind()) {
    case Error::Kind::BadInput:
    case Error::Kind::WrongModel:
    case Error::Kind::FailedProbe:
    case Error::Kind::Locked:
        return Exit::BadInput;
    case Error::Kind::Bus:
        return Exit::Failed;
    default:
        return Exit::Differs;
    }
}

void print(const QString& line) {
    printBytes(harmless(line).toUtf8());
}

void printJson(const QJsonObject& json) {
    printBytes(QJsonDocument(json).toJson(QJsonDocument::Compact));
}

void printTable(const QList<QStringList>& rows) {
    QList<qsizetype> widths;
    for (const QStringList& row : rows) {
        widths.resize(std::max(widths.size(), row.size()));
        for (qsizetype column = 0; column + 1 < row.size(); ++column)
            widths[column] = std::max(widths[column], columnsOf(row[column]));
    }
    for (const QStringList& row : rows) {
        QString line;
        for (qsizetype column = 0; column < row.size(); ++column)
            line += row[column] + QString(std::max<qsizetype>(0, widths[column] - columnsOf(row[column])) + 2, ' ');
        while (line.endsWith(' '))
            line.chop(1);
        print(line);
    }
}

void printNotice(const Text& message) {
    if (!message.isEmpty())
        writeLine(stderr, harmless(message.shown()).toUtf8());
}

void reportLostOutput(const Text& cause) {
    hasLostOutput = true;
    printNotice(cause);
}

Exit finalStatus(Exit ofCommand) {
    return ofCommand == Exit::Done && hasLostOutput ? Exit::Differs : ofCommand;
}

void prepareConsole() {
#ifdef Q_OS_WIN
    windows::useUtf8Console();
    windows::readInputAsBytes();
#endif
}

} // namespace ferrule
