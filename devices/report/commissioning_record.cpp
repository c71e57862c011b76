#include "devices/report/commissioning_record.h"

namespace ferrule {

namespace {

CommissioningRecord::Item itemOf(const ModuleSetup& module, const QString& key, const QList<CalibrationRecord>& runs) {
    using State = ChannelStanding::State;
    const Channel* channel = module.model->channel(key);
    CommissioningRecord::Item item{key, channel != nullptr ? channel->label : Text::tr("Fail-safe test")};
    item.standing = ChannelStanding::of(runs, key);
    item.calibration = item.standing.state == State::Failed ? Conformity::Fail
                       : item.standing.state == State::Overdue || item.standing.state == State::Unverified
                           ? Conformity::Undecided
                           : Conformity::Pass;
    const CheckResult::Verdict check = module.verdictOf(key);
    item.verdict = check == CheckResult::Verdict::Fail || item.calibration == Conformity::Fail
                       ? CheckResult::Verdict::Fail
                   : item.calibration == Conformity::Pass ? check
                                                          : CheckResult::Verdict::None;
    return item;
}

void addOpenItems(QList<CommissioningRecord::OpenItem>& open, const CommissioningRecord::Module& module) {
    const auto& [bus, setup, status, items] = module;
    const auto add = [&, title = Text::plain(module.setup.title())](const Text& what, bool isDefect) {
        open.append({title, what, isDefect});
    };
    if (status.state == ModuleStatus::State::Missing || status.state == ModuleStatus::State::OtherModel)
        add(status.failure ? Text::tr("%1: %2").arg(status.summary(), status.failure->text()) : Text::tr("Not read"),
            status.failure.has_value());
    for (const SettingDifference& setting : status.settings)
        add(Text::tr("%1 is %2, but the plan has %3.").arg(setting.title, setting.inModule, setting.planned), true);
    QList<Text> unchecked;
    for (const CommissioningRecord::Item& item : items) {
        const ChannelSetup channel = setup.channels.value(item.key);
        const Text title = Text::join({item.title, Text::plain(channel.tagAndName())}, Text::plain(" "));
        if (setup.verdictOf(item.key) == CheckResult::Verdict::Fail)
            add(Text::join(
                    {Text::tr("%1: %2").arg(title, Text::tr("Failed checkout")), Text::plain(channel.check.note)},
                    Text::plain(" · ")),
                true);
        else if (setup.verdictOf(item.key) == CheckResult::Verdict::None)
            unchecked << item.title;
        if (item.calibration != Conformity::Pass)
            add(Text::tr("%1: %2").arg(
                    title,
                    (item.calibration == Conformity::Fail ? Text::tr("Out of tolerance in calibration %1")
                     : item.standing.state == ChannelStanding::State::Overdue ? Text::tr("Calibration %1 is overdue")
                     : item.standing.run.value().isVoid()
                         ? Text::tr("Adjusted in calibration %1, which is void")
                         : Text::tr("Calibration %1 has no verdict or no serial number, or its reference had expired"))
                        .arg(item.standing.run.value().number())),
                item.calibration == Conformity::Fail);
    }
    if (!unchecked.isEmpty())
        add(Text::tr("Not checked: %1").arg(Text::list(unchecked)), false);
}

} // namespace

CommissioningRecord::CommissioningRecord(const Project& whole, const QHash<QString, ModuleStatus>& statuses,
                                         const RecordStore& records)
    : project(whole) {
    for (const BusSetup& bus : whole.buses) {
        for (const ModuleSetup& listed : bus.sortedModules()) {
            Module& module = modules.emplace_back(Module{bus.settings, listed, statuses.value(listed.id)});
            module.bus.line = bus.lineOf(listed);
            module.setup.noteSerialNumber(serialNumberIn(*listed.model, module.status.held));
            const bool hasAnalog = std::ranges::any_of(listed.model->channels, &Channel::isAnalog);
            const QList<CalibrationRecord> runs =
                hasAnalog ? records.recordsOf(module.setup, bus.settings.port(), module.status.held).records
                          : QList<CalibrationRecord>();
            for (const QString& key : module.setup.keysToCheck())
                module.items << itemOf(module.setup, key, runs);
        }
    }
}

QList<CommissioningRecord::OpenItem> CommissioningRecord::openItems() const {
    QList<OpenItem> open;
    for (const Module& module : modules)
        addOpenItems(open, module);
    return open;
}

Conformity CommissioningRecord::verdict() const {
    const QList<OpenItem> open = openItems();
    return std::ranges::any_of(open, &OpenItem::isDefect) ? Conformity::Fail
           : modules.isEmpty() || !open.isEmpty()         ? Conformity::Incomplete
                                                          : Conformity::Pass;
}

QString CommissioningRecord::number() const {
    return project.header.documentNumber.isEmpty() ? "CR-" + time.toString("yyyyMMdd-HHmm")
                                                   : project.header.documentNumber;
}

} // namespace ferrule
