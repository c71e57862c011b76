#include "core/text/encoding.h"

#include <QStringDecoder>
#include <QStringEncoder>

namespace ferrule {

namespace {

const char* converterName(Encoding encoding) {
    return encoding == Encoding::Gbk ? "GBK" : "UTF-8";
}

bool isAscii(const QByteArray& bytes) {
    return std::all_of(bytes.begin(), bytes.end(), [](char byte) { return static_cast<quint8>(byte) < 0x80; });
}

/// Western text has its accents and signs one at a time; Chinese has pairs. "°C" would pass for a rare GBK character.
bool looksWestern(const QByteArray& bytes) {
    const auto isHigh = [&](qsizetype at) {
        return at >= 0 && at < bytes.size() && static_cast<quint8>(bytes[at]) >= 0x80;
    };
    qsizetype balance = 0;
    for (qsizetype at = 0; at < bytes.size(); ++at) {
        if (isHigh(at))
            balance += isHigh(at - 1) || isHigh(at + 1) ? -1 : 1;
    }
    return balance > 0;
}

constexpr const char* westernEncoding = "windows-1252";

std::optional<QStringConverter::Encoding> markedEncodingOf(const QByteArray& bytes) {
    const auto marked = QStringConverter::encodingForData(bytes);
    // UTF-16 without a mark: our files start with an ASCII character, so one of the first two bytes is zero.
    if (!marked && bytes.size() >= 2 && (bytes[0] == 0) != (bytes[1] == 0))
        return bytes[0] == 0 ? QStringConverter::Utf16BE : QStringConverter::Utf16LE;
    return marked;
}

} // namespace

// Converters replace what they cannot map, and do not always say so: only a round trip proves a conversion.

std::optional<QByteArray> encodeText(const QString& text, Encoding encoding) {
    if (const QByteArray utf8 = text.toUtf8(); isAscii(utf8))
        return utf8;
    QStringEncoder encoder(converterName(encoding));
    if (encoding == Encoding::Ascii || !encoder.isValid())
        return std::nullopt;
    const QByteArray bytes = encoder.encode(text);
    return decodeText(bytes, encoding) == text ? std::optional(bytes) : std::nullopt;
}

std::optional<QString> decodeText(const QByteArray& bytes, Encoding encoding) {
    if (isAscii(bytes))
        return QString::fromLatin1(bytes);
    QStringDecoder decoder(converterName(encoding));
    QStringEncoder encoder(converterName(encoding));
    if (encoding == Encoding::Ascii || !decoder.isValid())
        return std::nullopt;
    const QString text = decoder.decode(bytes);
    const QByteArray again = encoder.encode(text);
    return again == bytes ? std::optional(text) : std::nullopt;
}

QString guessedEncodingOf(const QByteArray& bytes) {
    if (markedEncodingOf(bytes) || decodeText(bytes, Encoding::Utf8))
        return {};
    return QStringDecoder(westernEncoding).isValid() && looksWestern(bytes) ? westernEncoding
                                                                            : converterName(Encoding::Gbk);
}

std::optional<QString> decodeFileText(const QByteArray& bytes) {
    if (const QString guess = guessedEncodingOf(bytes); !guess.isEmpty())
        return guess == westernEncoding ? decodeFileText(bytes, guess) : decodeText(bytes, Encoding::Gbk);
    QStringDecoder decoder(markedEncodingOf(bytes).value_or(QStringConverter::Utf8));
    const QString text = decoder.decode(bytes);
    return decoder.hasError() ? std::nullopt : std::optional(text);
}

bool isKnownEncoding(const QString& encoding) {
    return QStringDecoder(encoding.trimmed().toLatin1().constData()).isValid();
}

std::optional<QString> decodeFileText(const QByteArray& bytes, const QString& encoding) {
    QStringDecoder decoder(encoding.trimmed().toLatin1().constData());
    if (!decoder.isValid())
        return std::nullopt;
    const QString text = decoder.decode(bytes);
    return decoder.hasError() || text.contains(QChar::ReplacementCharacter) ? std::nullopt : std::optional(text);
}

} // namespace ferrule
