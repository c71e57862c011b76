#include "devices/project/module_setup.h"

#include "core/input/typed_input.h"
#include "core/text/iso_time.h"
#include "devices/model/model_change.h"
#include "devices/project/follow_module.h"

#include <QRegularExpression>

namespace ferrule {

namespace {

/// The same key may mean something else on another model, so the values wait under their own model's id.
void exchangePlans(Plan& plan, const Model& old, const Model& next) {
    const Values leaving = std::exchange(plan.parameters, {});
    for (const QString& key : next.keys()) {
        if (plan.unusedValues.contains(next.id + ':' + key))
            plan.parameters.insert(key, plan.unusedValues.take(next.id + ':' + key));
    }
    for (const auto& [key, value] : leaving.asKeyValueRange())
        plan.unusedValues.insert(old.id + ':' + key, value);
}

void giveModel(ModuleSetup& setup, const ModelPtr& model) {
    QMap<QString, ChannelSetup> all = std::exchange(setup.unusedChannels, {});
    all.insert(std::exchange(setup.channels, {}));
    const QString layout = setup.hardware.layout ? setup.model->layouts.at(*setup.hardware.layout).id : QString();
    setup.model = model;
    for (const auto& [key, channel] : all.asKeyValueRange())
        (model->find(key) != nullptr ? setup.channels : setup.unusedChannels).insert(key, channel);
    const auto same = std::ranges::find(model->layouts, layout, &Layout::id);
    setup.hardware.layout =
        same == model->layouts.end() ? std::nullopt : std::optional<int>(same - model->layouts.begin());
}

/// Hardware that has been in this position before gets its calibration back.
void takeBackFormerHardware(ModuleSetup& setup) {
    QList<FormerHardware>& formers = setup.formerHardware;
    const auto returned = std::find_if(formers.crbegin(), formers.crend(), [&](const FormerHardware& former) {
        return former.model == setup.model->id &&
               areSameHardware(former.hardware.serialNumber, setup.hardware.serialNumber);
    });
    if (returned == formers.crend())
        return;
    // One that has been backed up under its present id keeps that, and only takes the history.
    if (std::ranges::count(std::as_const(setup.backups), setup.hardware.id, &Backup::hardwareId) > 0) {
        setup.hardware.takeHistoryOf(returned->hardware);
        return;
    }
    const Hardware present = std::exchange(setup.hardware, formers.takeAt(formers.crend() - returned - 1).hardware);
    setup.hardware.since = present.since;
    setup.hardware.corrections.insert(present.corrections);
    setup.hardware.takeHistoryOf(present);
}

} // namespace

void Hardware::takeHistoryOf(const Hardware& same) {
    const auto latest = [](const Hardware& one) {
        return one.calibrations.value(one.calibrations.size() - 1, {QDateTime()}).time;
    };
    if (latest(same) > latest(*this))
        corrections.insert(same.corrections);
    for (const CalibrationRecord& record : same.calibrations) {
        if (std::ranges::count(std::as_const(calibrations), record.time, &CalibrationRecord::time) == 0)
            keep(record);
    }
}

void Hardware::keep(const CalibrationRecord& record) {
    const auto place = std::ranges::lower_bound(calibrations, record.time, std::less(), &CalibrationRecord::time);
    if (place != calibrations.end() && place->time == record.time)
        *place = record;
    else
        calibrations.insert(place - calibrations.begin(), record);
}

QString ModuleSetup::title() const {
    return QString("%1 %2 %3").arg(QString::number(address), model->id, name).trimmed();
}

Text ModuleSetup::channelTitle(const QString& key) const {
    return Text::join({model->title(key), Text::plain(channels.value(key).tagAndName())}, Text::plain(" "));
}

Text ModuleSetup::channelName(const QString& key) const {
    const ChannelSetup channel = channels.value(key);
    const QString own = channel.name.isEmpty() ? channel.tag : channel.name;
    return own.isEmpty() ? model->title(key) : Text::plain(own);
}

QStringList ModuleSetup::keysToCheck() const {
    QStringList keys;
    bool drivesAnything = false;
    for (const Channel& channel : model->channels) {
        if (!channels.value(channel.key).isSpare) {
            keys << channel.key;
            drivesAnything = drivesAnything || channel.isOutput();
        }
    }
    if (const Point* timeout = model->find(Purpose::Timeout); timeout != nullptr && drivesAnything)
        keys << timeout->key;
    return keys;
}

CheckResult::Verdict ModuleSetup::verdictOf(const QString& key) const {
    const CheckResult check = channels.value(key).check;
    const bool isOfFormerHardware =
        !formerHardware.isEmpty() && check.time.toSecsSinceEpoch() < hardware.since.toSecsSinceEpoch();
    const ChannelSetup channel = channels.value(key);
    const auto range = channel.localScaling     ? channel.localScaling->output
                       : channel.unit.isEmpty() ? std::nullopt
                                                : channel.scaling;
    const bool isOfOtherRange =
        range && std::ranges::any_of(check.loop, [&](const LoopReading& point) {
            return std::abs((*range)(point.fraction) - point.expected) > 1e-4 * std::abs(range->gain);
        });
    return isOfFormerHardware || isOfOtherRange ? CheckResult::Verdict::None : check.verdict;
}

void ModuleSetup::takeChannel(const ModuleSetup& edited, const QString& key) {
    channels[key] = edited.channels.value(key);
    if (edited.plan.origin == Plan::Origin::User)
        plan.origin = Plan::Origin::User;
    for (const QString& own : model->keys([&](const Point& point) { return point.channel == key; })) {
        if (const auto value = valueIn(edited.plan.parameters, own); !value)
            plan.remove({own});
        else if (value != valueIn(plan.parameters, own))
            plan.set({{own, *value}});
    }
}

const Backup* ModuleSetup::findBackup(const QString& backupId) const {
    const auto found = std::ranges::find(backups, backupId, &Backup::id);
    return found == backups.end() ? nullptr : &*found;
}

const Backup* ModuleSetup::latestBackup() const {
    const auto found = std::find_if(backups.crbegin(), backups.crend(),
                                    [this](const Backup& backup) { return backup.parameters.fits(*model); });
    return found == backups.crend() ? nullptr : &*found;
}

const Backup* ModuleSetup::backupInUse() const {
    const Backup* chosen = findBackup(chosenBackup);
    return chosen != nullptr && chosen->parameters.fits(*model) ? chosen : latestBackup();
}

Text ModuleSetup::describeBackup(const Backup& backup) const {
    const ParameterSet& parameters = backup.parameters;
    const Backup* before = &backup == backups.constData() ? nullptr : &backup - 1;
    const bool isComparable = before != nullptr && before->parameters.fits(*parameters.model);
    QStringList unusedKeys = backup.unusedValues.keys();
    return Text::list(
        {&backup == backupInUse() ? Text::tr("in use") : Text(),
         parameters.fits(*model) ? Text() : Text::plain(parameters.model->id),
         backup.hardwareId != hardware.id ? Text::tr("from a replaced unit") : Text(),
         parameters.serialNumber.isEmpty() ? Text() : Text::tr("serial number %1").arg(parameters.serialNumber),
         backup.isBlank() ? Text::tr("factory settings") : Text(),
         isComparable ? Text::tr("changes: %1").arg(changesBetween(before->parameters, parameters).size()) : Text(),
         backup.confirmed.isValid() ? Text::tr("unchanged at %1").arg(localTime(backup.confirmed)) : Text(),
         backup.unusedValues.isEmpty()
             ? Text()
             : Text::tr("no longer in the descriptor: %1")
                   .arg(unusedKeys.replaceInStrings(QRegularExpression("@.*"), {}).join(' '))});
}

void ModuleSetup::useBackup(const QString& backupId) {
    chosenBackup = latestBackup() != nullptr && latestBackup()->id == backupId ? QString() : backupId;
    followBackupInUse(*this);
}

BackupOutcome ModuleSetup::addBackup(ParameterSet parameters, bool isAsMeant) {
    BackupOutcome outcome;
    if (const Text exchange = noteSerialNumber(parameters.serialNumber); !exchange.isEmpty())
        outcome.warnings << exchange;
    parameters.serialNumber = hardware.serialNumber;
    Backup fresh{parameters, hardware.id};
    // Another program may have changed the descriptor while the module was read.
    if (sameWord(parameters.model->id, model->id))
        fresh.readAs(model);
    parameters = fresh.parameters;
    const Backup* inUse = backupInUse();
    if (inUse != nullptr)
        outcome.changes = changesBetween(inUse->parameters, parameters);
    outcome.isInUse = inUse == nullptr || inUse->isBlank() || !fresh.isBlank() || isAsMeant;
    chosenBackup = outcome.isInUse ? QString() : inUse->id;
    if (!outcome.isInUse) {
        outcome.warnings
            << Text::tr(
                   "The module has only factory settings, so it may be new or reset. The backup of %1 stays in use.")
                   .arg(localTime(inUse->parameters.time));
    }
    if (!backups.isEmpty() && backups.constLast().hardwareId == hardware.id &&
        backups.constLast().parameters.values == parameters.values)
        backups.last().confirmed = parameters.time;
    else
        backups << fresh;
    followBackupInUse(*this);
    return outcome;
}

void ModuleSetup::replaceHardware(const ModelPtr& newModel, const QString& serialNumber) {
    hardware.layout.reset();
    formerHardware << FormerHardware{model->id, std::exchange(hardware, {serialNumber})};
    if (!model->hasSameMap(*newModel))
        exchangePlans(plan, *model, *newModel);
    giveModel(*this, newModel);
}

void ModuleSetup::takeSpare(const QString& serialNumber) {
    const bool isListed = (!formerHardware.isEmpty() || !hardware.isInstalled) &&
                          !areOtherHardware(serialNumber, hardware.serialNumber) && hardware.calibrations.isEmpty() &&
                          std::ranges::count(std::as_const(backups), hardware.id, &Backup::hardwareId) == 0 &&
                          std::all_of(channels.keyBegin(), channels.keyEnd(), [this](const QString& key) {
                              return verdictOf(key) == CheckResult::Verdict::None;
                          });
    if (!isListed)
        replaceHardware(ModelPtr(model));
    hardware.isInstalled = true;
    noteSerialNumber(serialNumber);
}

Text ModuleSetup::noteSerialNumber(const QString& serialNumber) {
    const QString listed = hardware.serialNumber;
    if (!areOtherHardware(listed, serialNumber)) {
        hardware.serialNumber = listed.isEmpty() ? serialNumber : listed;
        takeBackFormerHardware(*this);
        return {};
    }
    replaceHardware(model, serialNumber);
    takeBackFormerHardware(*this);
    return Text::
        tr("The module was replaced: its serial number is %1, not %2. The old unit's calibrations do not apply to it.")
            .arg(serialNumber, listed);
}

void ModuleSetup::updateModel(const ModelPtr& latest, const QString& formerId) {
    const QString modelId = formerId.isEmpty() ? latest->id : formerId;
    if (sameWord(model->id, modelId)) {
        const QMap<QString, QString> renamed = renamedKeys(*model, *latest);
        channels = withRenamedKeys(channels, renamed);
        hardware.corrections = withRenamedKeys(hardware.corrections, renamed);
        if (!model->isSameAs(*latest)) {
            const CarriedOverValues carried = carryOver(plan.parameters, plan.unusedValues, *model, *latest);
            plan.parameters = ParameterSet{.model = latest, .values = carried.values}.applicable();
            plan.unusedValues = carried.unused;
        }
        giveModel(*this, latest);
    }
    for (Backup& backup : backups) {
        if (sameWord(backup.parameters.model->id, modelId))
            backup.readAs(latest);
    }
}

} // namespace ferrule
