#include "devices/operation/write_raw.h"

#include "core/input/typed_input.h"
#include "core/modbus/wording.h"

namespace ferrule {

namespace {

RawResult resultOf(const Reply& reply, const std::optional<Access>& read = {}) {
    if (!reply.ok())
        return {reply, {}, Error(reply.cause(), Error::Kind::Bus)};
    // The standard fills the last byte with zeros.
    if (read && holdsBits(read->span.table) && read->span.address != 0 && read->span.count % 8 != 0 &&
        byteAt(reply.pdu, reply.pdu.size() - 1) >> read->span.count % 8 != 0)
        return {reply,
                {},
                Error(Text::tr("The reply has more bits than were requested. The device may always answer from its "
                               "first bit, so start the read there."),
                      Error::Kind::Bus)};
    return {reply, read ? std::optional(reply.words(read->span)) : std::nullopt, {}};
}

RawResult writeAndReadBack(const WritePass& pass, Bus& bus, const Request& request, const Access& access) {
    const Span& span = access.span;
    // A register that cannot be read may still be written; a device that is not there may not.
    RawResult old = resultOf(bus.read(request.unitId, span, pass.options()), access);
    if (!old.reply.answered())
        return old;
    const QString key = tableId(span.table) + ':' + QString::number(span.address);
    const QString before = formatWords(old.words.value_or(Words()));
    const QString wanted = formatWords(access.written);
    const Text shownBefore = old.words ? Text::plain(before) : Text::tr("unknown");
    pass.recordIntent(key, before, wanted, Text::tr("%1: %2 → %3").arg(describe(span), shownBefore, wanted));
    RawResult result = resultOf(pass.send(request));
    RawResult back;
    const auto look = [&] {
        back = resultOf(bus.read(request.unitId, span, pass.readBackOptions()), access);
        return !back.words || back.words == access.written;
    };
    if (!look() && result.reply.ok())
        lookAgain(look);
    result.words = back.words;
    if (result.reply.isUncertain() && back.words == access.written)
        result.failure.reset();
    else if (result.reply.ok() && !back.words)
        result.failure =
            Error(Text::tr("The write could not be read back. %1").arg(back.reply.cause()), Error::Kind::Bus);
    else if (result.reply.ok() && back.words != access.written)
        result.failure =
            Error(Text::tr("The module accepted the write, but reads back %1.").arg(formatWords(*back.words)),
                  Error::Kind::CheckFailed);
    pass.record(
        !result.failure, key, before, wanted,
        result.failure
            ? Text::tr("%1: %2 → %3 failed. %4").arg(describe(span), shownBefore, wanted, result.failure->text())
            : Text::tr("%1: %2 → %3, written and read back.").arg(describe(span), shownBefore, wanted));
    return result;
}

} // namespace

Text RawResult::failureInFull() const {
    const bool isRefused = !reply.ok() && !reply.heardBytes.isEmpty();
    return Text::sentences({failure ? failure->text() : Text(),
                            isRefused ? Text::tr("Received: %1").arg(formatHex(reply.heardBytes)) : Text()});
}

Request rawWriteRequest(int unitId, Table table, int address, const Words& words, std::optional<Function> function) {
    const Span span{table, address, static_cast<int>(words.size())};
    if (!isWritable(table))
        throw Error(Text::tr("Only coils and holding registers can be written."));
    if (span.count < 1 || span.count > largestWrite(table) || span.end() > addressCount)
        throw Error(Text::tr("One write can have 1 to %1 values, up to address 65535.").arg(largestWrite(table)));
    const Function shortest = span.count == 1 ? singleWriteFunction(table) : multipleWriteFunction(table);
    if (function && function != shortest && function != multipleWriteFunction(table))
        throw Error(Text::tr("Function %1 cannot write %2.").arg(static_cast<int>(*function), describe(span)));
    return writeRequest(unitId, function.value_or(shortest), address, words);
}

RawResult readRaw(Bus& bus, const Request& request, const RequestOptions& options) {
    if (mayChangeSomething(request))
        throw std::logic_error("a write outside an operation");
    return resultOf(bus.transact(request, options), accessOf(request));
}

RawResult sendRaw(Operation& operation, Bus& bus, const Request& request, const RequestOptions& options) {
    if (!mayChangeSomething(request))
        return readRaw(bus, request, options);
    const WritePass pass(operation, bus, request.unitId, options);
    if (const auto access = accessOf(request))
        return writeAndReadBack(pass, bus, request, *access);
    pass.recordIntent("pdu", {}, formatHex(request.pdu), Text::plain("PDU " + formatHex(request.pdu)));
    RawResult result = resultOf(pass.send(request));
    pass.record(!result.failure, "pdu", {}, formatHex(request.pdu),
                Text::tr("PDU %1 was sent; it cannot be read back. Reply: %2")
                    .arg(formatHex(request.pdu),
                         result.failure ? result.failure->text() : Text::plain(formatHex(result.reply.pdu))));
    return result;
}

std::optional<Span> rawSpanOf(const Event& event) {
    const auto table = event.key.contains(':') ? tableFromId(event.key.section(':', 0, 0)) : std::nullopt;
    if (!table)
        return std::nullopt;
    return Span{*table, event.key.section(':', 1).toInt(), static_cast<int>(event.after.count(' ')) + 1};
}

} // namespace ferrule
