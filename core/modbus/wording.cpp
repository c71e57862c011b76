#include "core/modbus/wording.h"

namespace ferrule {

Text tableName(Table table) {
    switch (table) {
    case Table::Coil:
        return Text::tr("coil");
    case Table::Discrete:
        return Text::tr("discrete input");
    case Table::Holding:
        return Text::tr("holding register");
    case Table::Input:
        break;
    }
    return Text::tr("input register");
}

Text describe(const Span& span) {
    if (span.count == 1)
        return Text::tr("%1 %2").arg(tableName(span.table), span.address);
    return Text::tr("%1s %2–%3", "plural of a table's name").arg(tableName(span.table), span.address, span.end() - 1);
}

Text describe(const Request& request) {
    const auto access = accessOf(request);
    if (!access)
        return Text::tr("function %1").arg(byteAt(request.pdu, 0));
    return (request.onlyReads() ? Text::tr("read %1") : Text::tr("write %1")).arg(describe(access->span));
}

QString formatWords(const Words& words) {
    QStringList parts;
    for (const quint16 word : words)
        parts << QString::number(word, 16).toUpper().rightJustified(4, '0');
    return parts.join(' ');
}

QString formatHexWords(const Words& words) {
    return words.isEmpty() ? QString() : "0x" + formatWords(words).replace(' ', " 0x");
}

Text overheardCause(const Reply& reply, const ExceptionNames& names) {
    switch (reply.fault) {
    case Fault::Timeout:
        return Text::tr("No answer was heard.");
    case Fault::BadChecksum:
    case Fault::Garbage:
        return Text::tr("The reply was garbled.");
    case Fault::Ambiguous:
        return Text::tr("It is not certain which reply belongs to this request.");
    default:
        return reply.cause(names);
    }
}

} // namespace ferrule
