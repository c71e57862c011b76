#include "tests/monkey/painted_values.h"

#include <QtWidgets>

namespace ferrule::testing {

namespace {

bool claimsToBeLive(const QString& words) {
    return !words.isEmpty() && !words.contains("—") && !words.contains(shown("writing…")) &&
           !words.contains(shown("%1 (stale)").arg(QString()).trimmed());
}

/// Whether words such as "on" or "12.000 mA" say what is at the channel's terminals.
bool isTrue(const QString& words, Plant& plant, int address, const QString& key) {
    return plant.bench().line->with(address, [&](SimulatedModule& module) {
        const Channel& channel = *module.model().channel(key);
        if (!module.isPowered())
            return false;
        if (!channel.isAnalog())
            return words.endsWith(shown(module.memory().value(key) == Value(true) ? "on" : "off"));
        const SignalRange range = module.rangeOf(key);
        const double level = channel.isOutput() ? module.outputSignal(key) : range.signalAt(module.source(key).level);
        return words.section(' ', 1) == range.unit && std::abs(words.section(' ', 0, 0).toDouble() - level) < 0.02;
    });
}

void judge(const QString& words, Plant& plant, int address, const QString& key, QStringList& wrong) {
    if (claimsToBeLive(words) && !isTrue(words, plant, address, key))
        wrong << QString("%1 of address %2 is shown as “%3”").arg(key, QString::number(address), words);
}

void judgePanel(const Window& window, Plant& plant, int address, QStringList& wrong) {
    for (const QString& key : plant.keysAt(address, ChannelKind::DigitalInput) + plant.outputsAt(address)) {
        if (window.look(key) != nullptr)
            judge(window.textOf(key), plant, address, key, wrong);
    }
    for (const QString& key : plant.keysAt(address, ChannelKind::AnalogInput)) {
        if (window.look(key + "Signal") != nullptr)
            judge(window.textOf(key + "Signal"), plant, address, key, wrong);
    }
}

void judgeCheckout(const QTreeWidget& list, Plant& plant, QStringList& wrong) {
    for (int group = 0; group < list.topLevelItemCount(); ++group) {
        const QTreeWidgetItem* module = list.topLevelItem(group);
        const int address = module->text(0).section(" · ", 1).section(' ', 0, 0).toInt();
        const QStringList keys = plant.keysAt(address, ChannelKind::DigitalInput) + plant.outputsAt(address);
        for (int row = 0; row < module->childCount(); ++row) {
            const QTreeWidgetItem* item = module->child(row);
            const QString key = item->text(0).toLower();
            if (keys.contains(key) && list.viewport()->rect().intersects(list.visualItemRect(item)))
                judge(item->text(1), plant, address, key, wrong);
        }
    }
}

} // namespace

int shownAddress(Window& window) {
    const LiveModule* module = window.main().findChild<NavigationTree*>()->place().module;
    return module == nullptr ? 0 : module->address();
}

QStringList wrongValuesIn(Window& window, Plant& plant) {
    QStringList wrong;
    if (const int address = shownAddress(window); address != 0 && window.top() == &window.main())
        judgePanel(window, plant, address, wrong);
    if (const auto* list = window.main().findChild<QTreeWidget*>("terminals"); list != nullptr && list->isVisible())
        judgeCheckout(*list, plant, wrong);
    return wrong;
}

} // namespace ferrule::testing
