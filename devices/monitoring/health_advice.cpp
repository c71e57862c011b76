#include "devices/monitoring/health_advice.h"

namespace ferrule {

Text adviceFor(const Health& health) {
    // The newest few say what is wrong now; the whole window says what goes wrong now and then.
    constexpr qsizetype latestCount = 3;
    const QList<Fault>& recent = health.recent;
    const QList<Fault> latest = recent.mid(std::max<qsizetype>(0, recent.size() - latestCount));
    const auto garbled = [](const QList<Fault>& faults) {
        return faults.count(Fault::BadChecksum) + faults.count(Fault::Garbage) + faults.count(Fault::ShortReply);
    };
    if (recent.count(Fault::None) == recent.size())
        return {};
    if (latest.count(Fault::Timeout) == latest.size()) {
        return health.replies == 0
                   ? Text::tr("It has never answered. Check its power, whether A and B are swapped, its "
                              "address, and the baud rate.")
                   : Text::tr("It has gone silent. Check its power and its cable.");
    }
    if (garbled(latest) == latest.size()) {
        return Text::tr("Every reply is garbled. Two modules may share this address; otherwise check the baud rate, "
                        "the frame format and the termination.");
    }
    if (latest.contains(Fault::WrongTransaction))
        return Reply{.fault = Fault::WrongTransaction}.cause();
    if (recent.contains(Fault::OtherMaster))
        return Text::tr("Another master uses the line. Only one may.");
    if (garbled(recent) > 0)
        return Text::tr(
            "Some replies are garbled. Check termination, shielding and signal ground, or lower the baud rate.");
    if (recent.contains(Fault::Timeout))
        return Text::tr(
            "Some requests get no answer. Look for a loose terminal or a weak supply, or lengthen the time-out.");
    if (recent.contains(Fault::GatewayPath) || recent.contains(Fault::GatewayTarget))
        return Text::tr("The gateway cannot reach it. Check the gateway's serial settings and wiring.");
    if (recent.contains(Fault::Exception))
        return Text::tr("It refuses requests. The chosen model may be wrong.");
    if (recent.contains(Fault::Busy) || recent.contains(Fault::Acknowledge))
        return Text::tr("It is often busy. Poll it less often.");
    return Text::tr("Replies do not match their requests. Lengthen the time-out, and look for another master.");
}

} // namespace ferrule
