#include "devices/operation/commission/new_module.h"

#include "devices/model/analog/transfer.h"
#include "devices/model/value_text.h"
#include "devices/module/identify.h"
#include "devices/module/presence.h"
#include "devices/operation/commission/dip_switches.h"
#include "devices/operation/commission/identify_found.h"
#include "devices/operation/commission/readdress.h"
#include "devices/project/channel_reading.h"

namespace ferrule {

namespace {

Error clashAt(const FoundModule& found) {
    return Error(Text::tr("%1: %2").arg(Text::tr("Address %1").arg(found.address), found.summary()), Error::Kind::Bus);
}

/// Throws unless what answers at the factory address is a new module, and not the one that is listed there.
void requireNotListed(const Target& fresh, const ModuleSetup& listed, bool isSaidToBeAway, const Job& job) {
    const Error refusal(Text::tr("A new %1 has address %2 from the factory, and “%3” uses that address. Disconnect "
                                 "“%3” until the new module has its own address.")
                            .arg(fresh.model->id, fresh.address, listed.title()));
    Identifier device(*fresh.bus, fresh.address, fresh.options, job);
    if (device.test(*fresh.model) != Identifier::Verdict::Matches)
        throw Error(refusal);
    if (device.test(*listed.model) == Identifier::Verdict::Differs)
        return;
    const QString serial = readParameters(fresh, job).serialNumber;
    if (areSameHardware(serial, listed.hardware.serialNumber))
        throw Error(Text::sentences(
            {refusal.text(), Text::tr("That module, serial number %1, is still connected.").arg(serial)}));
    const Backup* backup = listed.latestBackup();
    const bool isAlike = listed.model->hasSameMap(*fresh.model);
    if (isSaidToBeAway || (isAlike && areOtherHardware(serial, listed.hardware.serialNumber)) ||
        (isAlike && backup != nullptr && !backup->isBlank() && signOfUse(fresh, {}, job).isEmpty()))
        return;
    throw Error(Text::sentences({refusal.text(), Text::tr("Ferrule cannot tell the two apart. Confirm that the listed "
                                                          "one is disconnected: tick the box, or give --alone.")}));
}

} // namespace

Neighbours Neighbours::of(const Project& project, const QString& moduleId) {
    Project others = project;
    BusSetup& bus = others.busOf(moduleId);
    others.removeModule(moduleId);
    return {bus.modules};
}

const ModuleSetup* Neighbours::inTheWayOf(const Target& target) const {
    const Target fresh = factoryPlaceOf(target);
    const auto found = std::ranges::find_if(modules, [&](const ModuleSetup& module) {
        return module.address == fresh.address &&
               module.line.value_or(target.bus->settings().line).baud == fresh.line().baud;
    });
    return found != modules.end() && isSetBySoftware(*target.model) ? &*found : nullptr;
}

Text howToConnectReplacement(const Target& target) {
    if (!isSetBySoftware(*target.model) && target.model->dip)
        return howToSetSwitches(target);
    if (!isSetBySoftware(*target.model))
        return Text::tr("Give a new %1 address %2 and %3 as its manual says, and connect it.")
            .arg(target.model->id, target.address, target.line().toString());
    if (!target.bus->settings().controlsLineSettings())
        return Text::tr("Remove any old module, and connect one new %1 with factory settings. It will get address %2 "
                        "and its plan, and keep its baud rate.")
            .arg(target.model->id, target.address);
    return Text::tr("Remove any old module, and connect one new %1 with factory settings. It will get address %2, %3 "
                    "and its plan.")
        .arg(target.model->id, target.address, target.line().toString());
}

bool isAnswering(const Target& target, const Job& job) {
    return findPresence(target, {presenceProbeOf(*target.model)}, job).has_value();
}

void requireNoClash(const Target& target, const Job& job) {
    const QList<Fault> recent = target.bus->log().health(target.address).recent;
    const Fault last = recent.value(recent.size() - 1, Fault::None);
    if (last == Fault::None || last == Fault::Timeout || last == Fault::Exception || !target.bus->status().isOpen())
        return;
    if (const auto found = identifyAt(target, presenceProbeOf(*target.model), Catalog(), job);
        found && found->trouble == FoundModule::Trouble::Clash)
        throw clashAt(*found);
}

bool isSetBySoftware(const Model& model) {
    return model.find(Purpose::Address) != nullptr;
}

Target factoryPlaceOf(Target target) {
    target.address = target.model->line.factoryAddress;
    // With no baud register, a module that is to work at this place must already be at its rate.
    if (target.model->find(Purpose::Baud) != nullptr)
        target.options.line = target.model->line.factory;
    return target;
}

Text howToSetSwitches(const Target& target) {
    const DipPositions positions = positionsFor(*target.model, {target.address, target.line()});
    return Text::tr("Set the new module's DIP switches for address %1 (%2), connect it and switch it on.")
        .arg(target.address, positionsInWords(positions));
}

Text signOfUse(const Target& target, const Values& wanted, const Job& job) {
    const Model& model = *target.model;
    const Values factory = factoryParameters(model);
    confirmModel(target, job);
    const QStringList keys =
        model.keys([&](const Point& point) { return point.role == Role::Output || factory.contains(point.key); });
    const Snapshot present = readPoints(target, keys, job);
    present.require(keys);
    const Values off = allOutputsOff(model, present.values);
    for (const QString& key : keys) {
        const Point& point = model.point(key);
        const Value held = present.values[key];

        const auto fresh = valueIn(point.role == Role::Output ? off : factory, key);
        if (fresh && held != fresh && held != valueIn(wanted, key))
            return Text::tr("%1 is %2")
                .arg(model.title(key), showValue(point, held, model.rangeOf(point, present.values)));
    }
    return {};
}

Target findSpareAtFactorySettings(const Target& target, const Neighbours& neighbours, const Job& job) {
    const Model& model = *target.model;
    const Target fresh = factoryPlaceOf(target);
    if (!isSetBySoftware(model))
        throw Error(model.dip ? howToSetSwitches(target)
                              : Text::tr("Nothing answers at address %1.").arg(target.address),
                    Error::Kind::Bus);
    if (!isAnswering(fresh, job)) {
        throw Error(Text::tr("No new module answers at address %1, %2, nor at address %3.")
                        .arg(model.line.factoryAddress, fresh.line().toString(), target.address),
                    Error::Kind::Bus);
    }
    // Fresh modules of one model answer alike, so a clash can even give a good reply.
    if (const auto found = identifyAt(fresh, presenceProbeOf(model), Catalog(), job);
        found && found->trouble == FoundModule::Trouble::Clash)
        throw clashAt(*found);
    if (const ModuleSetup* listed = neighbours.inTheWayOf(target))
        requireNotListed(fresh, *listed, neighbours.isFactoryAddressFree, job);
    return fresh;
}

void moveSpare(Operation& operation, const Target& spare, const Target& target, const Job& job) {
    const LineSettings line = target.line();
    const ReaddressOutcome where = placeNewModule(operation, spare, {target.address, line.baud, line.format}, job);
    if (!where.isDone())
        throw Error(where.summary(), where.failure ? where.failure->kind() : Error::Kind::CheckFailed);
}

BatchResult giveParameters(Operation& operation, const BatchItem& item, const Job& job) {
    BatchResult result = runBatch(BatchKind::Apply, {item}, job, &operation).constFirst();
    if (result.failure) {
        // Never bad input, which would tell a script that nothing was written.
        throw Error(Text::lines({Text::tr("The new module is at address %1, but its parameters were not written.")
                                     .arg(item.target.address),
                                 result.failure->text()}),
                    result.failure->kind() == Error::Kind::Bus ? Error::Kind::Bus : Error::Kind::CheckFailed);
    }
    // The module is as it should be, so a stop must not lose that.
    result.backup = readParameters(item.target, Job());
    operation.finishMove({item.target.address, item.target.line()});
    return result;
}

} // namespace ferrule
