#pragma once

#include "devices/module/identify.h"
#include "devices/operation/operation.h"

namespace ferrule {

/// The first pass waits this long for each address. Most modules answer sooner, and later passes find the rest.
constexpr Millis scanAllowance = 30ms;

struct ScanRange {
    QList<int> addresses;
    /// On a network link the line is the server's, and these are not used.
    QList<int> bauds;
    QList<FrameFormat> formats;
    /// Tried too, although `bauds` and `formats` do not cover them.
    QList<CommSettings> otherPlaces;
    /// The user has named no addresses, so a scan that finds nothing goes on to the remainder.
    bool isAutomatic = false;
    /// Once a module is found, only its baud rate is scanned further.
    bool keepsToFirstRate = false;

    /// Addresses 1 to 31, and where each model leaves the factory, unless its rate was left out of `bauds`.
    static ScanRange automatic(const Catalog& catalog, const QList<int>& bauds, const QList<FrameFormat>& formats);
    /// The addresses that this range leaves out. They are many, so the scan keeps to the first rate that has a module.
    [[nodiscard]] ScanRange remainder() const;
};

struct FoundModule {
    enum class Trouble : std::uint8_t { None, Clash, BadChecksum, OtherAddress };

    Endpoint endpoint;
    int address = 0;
    /// Unset behind a server.
    std::optional<LineSettings> line;
    /// Empty if the device is unknown, or `trouble` is set.
    QList<ModelPtr> candidates;
    /// The model built for an unknown module that describes itself.
    ModelPtr selfDescribed;
    Trouble trouble = Trouble::None;
    /// Why even a single candidate is not certain.
    Text doubt;
    QString firmware;
    /// Such a device is listed once, at the first address found.
    bool answersEveryAddress = false;
    /// Further addresses at which it answers.
    QList<int> otherAddresses;
    /// With Trouble::OtherAddress, the address that its replies carry.
    std::optional<int> replyAddress;
    /// The reads that it served while it was identified.
    QList<Span> served;

    /// Null unless the model is certain.
    [[nodiscard]] ModelPtr model() const {
        return candidates.size() == 1 && doubt.isEmpty() ? candidates.first() : selfDescribed;
    }
    /// The model, the candidates, or why there are none.
    [[nodiscard]] Text summary() const;
};

/// Looks for modules on an open bus, likeliest settings first. It only reads. `found` is called for each module as it
/// is found, on the scan's thread. Progress counts milliseconds of planned line time, so the remainder is the time
/// left.
QList<FoundModule> scan(const Operation& operation, Bus& bus, const ScanRange& range, const Catalog& catalog,
                        const Job& job, const std::function<void(const FoundModule&)>& found = {});

/// The time that a probe of an empty address takes: the request, its silence and the allowance.
Micros probeTime(const LineSettings& line);

/// Names the devices that answer at more than one address. Empty if there are none.
Text listedOnceNotice(const QList<FoundModule>& found);
/// Says that a scan goes on to the remainder of its range.
Text goingOnNotice();
/// What to check when nothing is found.
QList<Text> emptyScanChecklist();

} // namespace ferrule
