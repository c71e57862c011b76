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
        return health.replies == 0 ? Text::tr("The module has never answered. Check its power, its address, the baud "
                                              "rate, and whether A and B are swapped.")
                                   : Text::tr("The module has stopped answering. Check its power and its cable.");
    }
    if (garbled(latest) == latest.size()) {
        return Text::tr("Every reply is garbled. Check whether two modules share this address, then the baud rate, "
                        "frame format and termination.");
    }
    if (latest.contains(Fault::WrongTransaction))
        return Reply{.fault = Fault::WrongTransaction}.cause();
    if (recent.contains(Fault::OtherMaster))
        return Text::tr("Another master is using the bus. Stop it, or choose Listen.");
    if (garbled(recent) > 0)
        return Text::tr(
            "Some replies are garbled. Check termination, shielding and signal ground, or lower the baud rate.");
    if (recent.contains(Fault::Timeout))
        return Text::tr(
            "Some requests get no answer. Look for a loose terminal or a weak supply, or lengthen the time-out.");
    if (recent.contains(Fault::GatewayPath) || recent.contains(Fault::GatewayTarget))
        return Text::tr("The gateway cannot reach the module. Check the gateway's serial settings and wiring.");
    if (recent.contains(Fault::Exception))
        return Text::tr("The module refuses requests. Check that the right model is chosen.");
    if (recent.contains(Fault::Busy) || recent.contains(Fault::Acknowledge))
        return Text::tr("The module is often busy. Poll it less often.");
    return Text::tr("Replies do not match their requests. Lengthen the time-out, and look for another master.");
}

} // namespace ferrule
