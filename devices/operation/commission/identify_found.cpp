#include "devices/operation/commission/identify_found.h"

#include "core/modbus/frames.h"
#include "devices/model/value_text.h"
#include "devices/module/identify.h"
#include "devices/module/presence.h"
#include "devices/module/reading.h"
#include "devices/operation/commission/blind_spots.h"
#include "devices/operation/commission/self_description.h"

#include <set>

namespace ferrule {

namespace {

constexpr std::array unusualAddresses{213, 241};

class ModuleCheck {
public:
    ModuleCheck(const Target& place, const Job& job) : m_place(place), m_job(job) {
        m_place.options.timeout = std::max<Millis>(place.bus->settings().timeout, slowestModule + 20ms);
        m_place.options.retries = 1;
        m_place.options.isProbe = true;
    }

    std::optional<FoundModule> run(const Span& probe, const Catalog& catalog) {
        constexpr int tries = 3;
        const BusSettings bus = m_place.bus->settings();
        FoundModule module{bus.endpoint, m_place.address,
                           bus.controlsLineSettings() ? std::optional(m_place.line()) : std::nullopt};
        Heard heard = Heard::Garbled;
        for (int attempt = 0; attempt < tries && heard == Heard::Garbled; ++attempt)
            heard = listenTo(m_place.address, probe);
        // A module that has just answered may need a longer gap than it got.
        if (heard == Heard::Nothing && m_place.bus->log().health(m_place.address).replies > 0)
            heard = listenTo(m_place.address, probe);
        if (heard == Heard::OtherAddress) {
            // Another module's late reply would not come again with each request.
            const int carried = m_carriedAddress;
            for (int attempt = 1; attempt < tries && heard == Heard::OtherAddress && m_carriedAddress == carried;
                 ++attempt)
                heard = listenTo(m_place.address, probe);
            if (heard == Heard::OtherAddress && m_carriedAddress == carried) {
                module.trouble = FoundModule::Trouble::OtherAddress;
                module.replyAddress = carried;
                return module;
            }
        }
        if (heard == Heard::Nothing || heard == Heard::OtherAddress)
            return std::nullopt;
        if (heard == Heard::OneModule) {
            identify(module, probe, catalog);
            return module;
        }
        // If a rarely used address is garbled too, the line is at fault.
        if (listenTo(unusualAddresses.at(m_place.address == unusualAddresses[0] ? 1 : 0), probe) == Heard::Garbled)
            throw Error(Text::tr("The bus cannot be scanned: it is full of noise, or of traffic at another baud rate."),
                        Error::Kind::Bus);
        module.trouble = hasOneChecksumFault() ? FoundModule::Trouble::BadChecksum : FoundModule::Trouble::Clash;
        return module;
    }

    Reply ask(int address, const Span& probe) {
        m_job.throwIfCancelled();
        RequestOptions options = m_place.options;
        options.retries = 0;
        options.takesAnyReply = true;
        Reply reply = m_place.bus->read(address, probe, options);
        showsPresence(reply);
        return reply;
    }

    /// A live value may change between two reads, so only what stays the same at the other address is compared.
    bool holdsSameAs(int other, const Span& span) {
        const auto read = [&](int address) {
            m_job.throwIfCancelled();
            return m_place.bus->read(address, span, m_place.options);
        };
        const Reply before = read(other);
        const Reply here = read(m_place.address);
        if (!before.ok() || !here.ok() || before.pdu == here.pdu)
            return before.pdu == here.pdu;
        const Reply after = read(other);
        if (!after.ok())
            return false;
        const std::array words{before.words(span), here.words(span), after.words(span)};
        for (int index = 0; index < span.count; ++index) {
            if (words[0][index] != words[1][index] && words[0][index] == words[2][index])
                return false;
        }
        return true;
    }

private:
    enum class Heard : std::uint8_t { Nothing, OneModule, OtherAddress, Garbled };

    /// Asks with the full time-out, then keeps listening: two modules either collide or answer one after the other.
    Heard listenTo(int address, const Span& probe) {
        // The module may need a gap after the reply that the scan heard.
        m_job.wait(scanAllowance);
        const qint64 before = m_place.bus->log().lastNumber();
        const Reply reply = ask(address, probe);
        if (reply.fault == Fault::WrongTransaction)
            throw Error(reply.cause(), Error::Kind::Bus);
        if ((reply.fault == Fault::Timeout || reply.fault == Fault::WrongUnitId) && !reply.otherUnitIds.isEmpty() &&
            reply.otherUnitIds.constFirst() != address) {
            m_carriedAddress = reply.otherUnitIds.constFirst();
            return Heard::OtherAddress;
        }
        // Some relay boards answer with a valid frame of another size.
        if (!reply.answered() && reply.fault != Fault::LongReply)
            return reply.fault == Fault::Timeout || endsRequest(reply.fault) ? Heard::Nothing : Heard::Garbled;
        m_job.wait(m_place.line().wireTime(reply.heardBytes.size()) + scanAllowance);
        QByteArray heard;
        for (const TrafficEntry& entry : m_place.bus->log().trafficAfter(before))
            heard = entry.direction == TrafficEntry::Direction::Sent ? QByteArray() : heard + entry.bytes;
        int replies = 0;
        for (QByteArrayView rest = heard; !rest.isEmpty(); rest = rest.sliced(1)) {
            const int size = replyFrameSize(rest).value_or(0);
            replies += byteAt(rest, 0) == address && size <= rest.size() && hasValidChecksum(rest.first(size)) ? 1 : 0;
        }
        return replies > 1 ? Heard::Garbled : Heard::OneModule;
    }

    /// Two modules spoil each other's replies at random. A wrongly computed checksum is wrong alike in every reply.
    bool hasOneChecksumFault() {
        // The checksum sent, and three ways in which it may follow from the right one.
        std::array<QSet<int>, 4> seen;
        int frames = 0;
        for (const Span& probe : presenceProbes()) {
            const Reply reply = ask(m_place.address, probe);
            if (reply.isSilence())
                continue;
            const qsizetype start = reply.heardBytes.startsWith(reply.sentBytes) ? reply.sentBytes.size() : 0;
            const QByteArray frame = reply.heardBytes.mid(start);
            if (reply.fault != Fault::BadChecksum || replyFrameSize(frame) != frame.size())
                return false;
            const int sent = wordAt(frame, frame.size() - 2);
            const int right = wordAt(rtuFrame(byteAt(frame, 0), rtuPdu(frame)), frame.size() - 2);
            const std::array relations{sent, sent ^ right, (sent - right) & 0xFFFF,
                                       sent ^ std::rotl(static_cast<quint16>(right), 8)};
            for (size_t kind = 0; kind < seen.size(); ++kind)
                seen.at(kind) << relations.at(kind);
            ++frames;
        }
        return frames > 1 && std::ranges::count(seen, 1, &QSet<int>::size) > 0;
    }

    void identify(FoundModule& module, const Span& probe, const Catalog& catalog) {
        try {
            Identifier device(*m_place.bus, module.address, m_place.options, m_job);
            const Recognition recognition = device.recognise(catalog, probe);
            module.candidates = recognition.candidates;
            module.doubt = recognition.doubt();
            for (const auto& [span, reply] : device.replies()) {
                if (reply.ok())
                    module.served << span;
            }
            if (module.candidates.isEmpty())
                module.selfDescribed = describeFromOwnTable(device, catalog);
            m_place.model = module.model();
            if (const Point* firmware = m_place.model ? m_place.model->find(Purpose::Firmware) : nullptr) {
                const auto version = valueIn(readPoints(m_place, {firmware->key}, m_job).values, firmware->key);
                module.firmware = version ? plainValue(*version) : QString();
            }
        } catch (const Error& error) {
            // The device has answered once, so it is listed, although it could not be identified.
            if (error.kind() != Error::Kind::Bus)
                throw;
        }
    }

    Target m_place;
    const Job& m_job;
    int m_carriedAddress = 0;
};

} // namespace

std::optional<FoundModule> identifyAt(const Target& place, const Span& probe, const Catalog& catalog, const Job& job) {
    return ModuleCheck(place, job).run(probe, catalog);
}

bool answersEveryAddress(const Target& place, const Span& probe, const Job& job) {
    ModuleCheck checked(place, job);
    // A gateway that answers every unit id with its own exception is one device too.
    const bool isServed = checked.ask(place.address, probe).ok();
    return std::ranges::all_of(unusualAddresses, [&](int address) {
        const Reply reply = checked.ask(address, probe);
        return reply.answered() ? reply.ok() == isServed : reply.fault == Fault::WrongUnitId;
    });
}

bool isSameDevice(const Target& place, const FoundModule& found, const FoundModule& known, const Job& job) {
    if (found.replyAddress)
        return found.replyAddress == known.replyAddress.value_or(known.address);
    if (found.trouble != FoundModule::Trouble::None || known.trouble != FoundModule::Trouble::None)
        return false;
    QList<Span> spans;
    for (const ModelPtr& model : known.candidates) {
        for (const Purpose purpose : {Purpose::Address, Purpose::SerialNumber}) {
            if (const Point* point = model->find(purpose))
                spans << point->span();
        }
    }
    spans += known.served + found.served + presenceProbes();
    ModuleCheck checked(place, job);
    std::set<Span> compared;
    // A noisy value may by chance come back to where it was, so a difference must show three times.
    for (const Span& span : std::as_const(spans)) {
        bool isAlike = !compared.insert(span).second;
        for (int attempt = 0; attempt < 3 && !isAlike; ++attempt)
            isAlike = checked.holdsSameAs(known.address, span);
        if (!isAlike)
            return false;
    }
    return true;
}

} // namespace ferrule
