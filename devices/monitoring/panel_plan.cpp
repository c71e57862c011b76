#include "devices/monitoring/panel_plan.h"

namespace ferrule {

namespace {

QStringList keysOfKind(const Model& model, ChannelKind kind) {
    QStringList keys;
    for (const Channel& channel : model.channelsOf(kind))
        keys << channel.key;
    return keys;
}

Text groupTitleOf(const Point& point) {
    if (point.isNumber() && !point.unit.isEmpty())
        return Text::plain(point.unit);
    return point.isNumber() ? Text::tr("Other values") : Text::tr("States");
}

} // namespace

PanelPlan::PanelPlan(const Model& model)
    : inputCards(keysOfKind(model, ChannelKind::AnalogInput)),
      outputCards(keysOfKind(model, ChannelKind::AnalogOutput)) {
    constexpr qsizetype mostChannelCards = 32;
    constexpr qsizetype mostOtherCards = 12;
    for (const ChannelKind kind : {ChannelKind::DigitalInput, ChannelKind::DigitalOutput}) {
        if (const QStringList keys = keysOfKind(model, kind); !keys.isEmpty())
            tiles << Group{channelKindName(kind), keys};
    }
    QStringList others = model.keys([&](const Point& point) {
        return point.polled && model.channel(point.key) == nullptr && point.purpose == Purpose::None;
    });
    if (inputCards.size() > mostChannelCards || others.size() > mostOtherCards)
        others = (inputCards.size() > mostOtherCards ? std::exchange(inputCards, {}) : QStringList()) + others;
    else
        inputCards += std::exchange(others, {});
    for (const QString& key : std::as_const(others)) {
        const Text title = groupTitleOf(model.point(key));
        const auto group = std::ranges::find(list, title, &Group::title);
        (group != list.end() ? *group : list.emplace_back(Group{title, {}})).keys << key;
    }
}

int traceIndexOf(const Model& model, const QString& key) {
    QStringList keys = model.keys([](const Point& point) { return point.polled && point.isNumber(); });
    std::stable_partition(keys.begin(), keys.end(), [](const QString& one) { return !one.contains('.'); });
    return static_cast<int>(std::max<qsizetype>(0, keys.indexOf(key)));
}

} // namespace ferrule
