#include "app/cli/command.h"
#include "core/codec/register_view.h"
#include "core/input/typed_request.h"
#include "core/modbus/wording.h"
#include "devices/actions/send_request.h"
#include "devices/operation/write_raw.h"

namespace ferrule {

namespace {

QJsonObject printRegisters(const Invocation& call, const RegisterView& view, const Span& span, const Words& words) {
    QJsonArray values;
    QList<QStringList> rows;
    for (const RegisterView::Cell& cell : view.cells(span, words)) {
        values << cell.text;
        rows << QStringList{QString::number(cell.span.address), plcAddress(span.table, cell.span.address),
                            formatWords(cell.words), cell.text};
    }
    if (!call.wantsJson())
        printTable(rows);
    QJsonArray numbers;
    std::copy(words.begin(), words.end(), std::back_inserter(numbers));
    return {{"table", tableId(span.table)}, {"start", span.address}, {"words", numbers}, {"values", values}};
}

/// The request that the arguments spell out.
Request rawRequest(const Invocation& call, const RegisterView& view) {
    const int unitId = addressFrom(call);
    const QString action = call.argument(0);
    const QStringList rest = call.arguments().mid(3);
    if (action == "pdu") {
        const TypedRequest typed = requestFromTyped(unitId, parseHex(call.arguments().mid(1).join(' ')));
        printNotice(typed.notice);
        return typed.request;
    }
    const auto table = tableFromId(call.argument(1));
    if (action != "read" && action != "write")
        throw Error(Text::tr("“%1” is not one of: %2.").arg(action, QString("read, write, pdu")));
    if (!table)
        throw Error(
            Text::tr("“%1” is not one of: %2.").arg(call.argument(1), QString("coil, discrete, holding, input")));
    const int start = parseInteger(call.argument(2), 0, addressCount - 1);
    if (action == "read") {
        const int width = holdsBits(*table) ? 1 : view.width();
        if (rest.size() > 1)
            throw Error(Text::tr("Too few or too many arguments."));
        return readRequest(unitId, {*table, start,
                                    parseInteger(rest.value(0, QString::number(width)), 1,
                                                 std::min(largestRead(*table), addressCount - start))});
    }
    const auto function = call.integer("function", 1, static_cast<int>(Function::WriteRegisters));
    return rawWriteRequest(unitId, *table, start, view.wordsFor(*table, rest),
                           function ? std::optional(static_cast<Function>(*function)) : std::nullopt);
}

Exit accessRegisters(Invocation& call) {
    const RegisterView view = RegisterView::parse(call.text("as", "u16"), call.text("order", "abcd"));
    const Request request = rawRequest(call, view);
    const int count = call.integer("count", 1, anyNumber).value_or(1);
    const Millis interval(call.integer("interval", 0, 86'400'000).value_or(500));
    OpenBus port(call, busSettingsFrom(call, call.required("port"), {}));
    Exit status = Exit::Done;
    const auto printResult = [&](const RawResult& result) {
        QJsonObject json{{"address", request.unitId},
                         {"request", formatHex(request.pdu)},
                         {"reply", formatHex(result.reply.pdu)},
                         {"heard", formatHex(result.reply.heardBytes)},
                         {"error", result.failure ? QJsonValue(result.failure->text().shown()) : QJsonValue()}};
        if (result.words && call.argument(0) != "pdu")
            json = merged(json, printRegisters(call, view, accessOf(request).value().span, *result.words));
        else if (!call.wantsJson() && !result.reply.pdu.isEmpty() && call.argument(0) == "pdu")
            print(formatHex(result.reply.pdu));
        if (call.wantsJson())
            printJson(json);
        if (result.failure) {
            printNotice(result.failureInFull());
            status = std::max(status, exitFor(*result.failure));
        }
    };
    SendRequest send(writeTitle(request.unitId), port.bus(), request, {}, {count, interval}, printResult);
    call.perform(send);
    return status;
}

} // namespace

Command rawCommand() {
    return {"raw",
            "--port PORT --address A (read TABLE START [COUNT] | write TABLE START VALUE… | pdu HEX…)",
            Text::tr("Read or write any device's raw registers, or send a PDU."),
            portOptions() + QStringList{"address", "as", "order", "function", "count", "interval"},
            2,
            anyNumber,
            accessRegisters};
}

} // namespace ferrule
