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
        // Where nothing is scaled, the value itself is the signal.
        const bool isScaled = window.textOf(key + "Place") == shown("scaled in the module");
        if (window.look(key) != nullptr)
            judge(window.textOf(isScaled ? key + "Signal" : key), plant, address, key, wrong);
    }
}

void judgeCheckout(const QTreeView& list, Plant& plant, QStringList& wrong) {
    const QAbstractItemModel* rows = list.model();
    for (int group = 0; group < rows->rowCount(); ++group) {
        const QModelIndex module = rows->index(group, 0);
        for (int row = 0; row < rows->rowCount(module); ++row) {
            const int address = module.data().toString().section(' ', 0, 0).toInt();
            const QStringList keys = plant.keysAt(address, ChannelKind::DigitalInput) + plant.outputsAt(address);
            const QModelIndex terminal = rows->index(row, 0, module);
            const QString key = terminal.data().toString().toLower();
            if (keys.contains(key) && list.viewport()->rect().intersects(list.visualRect(terminal)))
                judge(terminal.siblingAtColumn(1).data().toString(), plant, address, key, wrong);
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
    if (const auto* list = window.main().findChild<QTreeView*>("terminals"); list != nullptr && list->isVisible())
        judgeCheckout(*list, plant, wrong);
    return wrong;
}

} // namespace ferrule::testing
