#include "core/modbus/reply.h"

namespace ferrule {

namespace {

Fault exceptionFault(int code) {
    switch (static_cast<ExceptionCode>(code)) {
    case ExceptionCode::Acknowledge:
        return Fault::Acknowledge;
    case ExceptionCode::Busy:
        return Fault::Busy;
    case ExceptionCode::GatewayPath:
        return Fault::GatewayPath;
    case ExceptionCode::GatewayTarget:
        return Fault::GatewayTarget;
    default:
        return Fault::Exception;
    }
}

Text standardExceptionName(int code) {
    switch (static_cast<ExceptionCode>(code)) {
    case ExceptionCode::IllegalFunction:
        return Text::tr("function not supported");
    case ExceptionCode::IllegalAddress:
        return Text::tr("no such register");
    case ExceptionCode::IllegalValue:
        return Text::tr("value or count not allowed");
    case ExceptionCode::DeviceFailure:
        return Text::tr("failure in the module");
    case ExceptionCode::NegativeAcknowledge:
        return Text::tr("negative acknowledge");
    case ExceptionCode::MemoryParity:
        return Text::tr("memory parity error");
    default:
        return Text::tr("not a standard code");
    }
}

} // namespace

Text Reply::cause(const ExceptionNames& names) const {
    switch (fault) {
    case Fault::None:
        return {};
    case Fault::Exception:
        return Text::tr("The module refused the request: exception 0x%1, %2.")
            .arg(QString::fromLatin1(pdu.right(1).toHex().toUpper()),
                 names.value(exceptionCode(), standardExceptionName(exceptionCode())));
    case Fault::Busy:
        return Text::tr("The module is busy (exception 0x06). Try again shortly.");
    case Fault::Acknowledge:
        return Text::tr("The module acknowledged the request but has not finished it (exception 0x05).");
    case Fault::GatewayPath:
        return Text::tr("The gateway has no path to this address (exception 0x0A). Check its settings.");
    case Fault::GatewayTarget:
        return Text::tr("The gateway got no answer from the module (exception 0x0B). Check the serial side.");
    case Fault::Timeout:
        return Text::tr("No answer before the time-out. Check power, A/B wiring, address and baud rate.");
    case Fault::BadChecksum:
        return Text::tr("The reply has a bad checksum. Check termination and shielding, and whether two modules share "
                        "this address.");
    case Fault::ShortReply:
        return Text::tr("The reply is too short for this request.");
    case Fault::LongReply:
        return Text::tr("The reply is too long for this request.");
    case Fault::WrongReply:
        return Text::tr("The reply does not match the request.");
    case Fault::WrongUnitId:
        return Text::tr("The reply came from another address (%1).").arg(otherUnitIds.value(0));
    case Fault::Garbage:
        return Text::tr("Only unreadable bytes came back. Check baud rate, frame format and termination.");
    case Fault::WrongTransaction:
        return Text::tr("The reply has the transaction number of another request. Lengthen the time-out, or check the "
                        "gateway's firmware.");
    case Fault::Ambiguous:
        return Text::tr("The reply was discarded, because it could be a late reply to an earlier request. Try again in "
                        "a few seconds.");
    case Fault::OtherMaster:
    case Fault::LinkDown:
    case Fault::Withheld:
        break;
    }
    return detail;
}

Fault checkReply(const Request& request, QByteArrayView pdu) {
    if (pdu.isEmpty())
        return Fault::ShortReply;
    const int function = byteAt(request.pdu, 0);
    const bool isException = byteAt(pdu, 0) == (function | exceptionFlag);
    if (!isException && byteAt(pdu, 0) != function)
        return Fault::WrongReply;
    const auto size = isException ? std::optional(2) : expectedReplySize(request);
    if (!size)
        return Fault::None;
    if (pdu.size() != *size)
        return pdu.size() < *size ? Fault::ShortReply : Fault::LongReply;
    if (isException)
        return exceptionFault(byteAt(pdu, 1));
    const bool matches = request.onlyReads() ? byteAt(pdu, 1) == *size - 2 : request.pdu.startsWith(pdu);
    return matches ? Fault::None : Fault::WrongReply;
}

bool endsRequest(Fault fault) {
    return Reply{.fault = fault}.answered() || fault == Fault::GatewayPath || fault == Fault::GatewayTarget;
}

QByteArray exceptionPdu(Function function, int code) {
    return wordBytes((static_cast<int>(function) | exceptionFlag) << 8 | code);
}

QByteArray exceptionPdu(Function function, ExceptionCode code) {
    return exceptionPdu(function, static_cast<int>(code));
}

} // namespace ferrule
