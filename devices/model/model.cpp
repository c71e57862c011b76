#include "devices/model/model.h"

#include "core/error.h"
#include "core/input/typed_input.h"

namespace ferrule {

namespace {

const SignalRange* chosenRange(const Point* chooser, const Values& values) {
    const auto value = chooser == nullptr ? std::nullopt : valueIn(values, chooser->key);
    const Choice* choice = value ? chooser->choice(*value) : nullptr;
    return choice != nullptr && choice->range ? &*choice->range : nullptr;
}

} // namespace

const Point* Model::find(const QString& key) const {
    const qsizetype index = pointIndex.value(key, -1);
    return index < 0 ? nullptr : &points[index];
}

const Point& Model::point(const QString& key) const {
    const Point* found = find(key);
    if (found == nullptr)
        found = find(normalised(key).toLower());
    if (found == nullptr)
        throw Error(Text::tr("The %1 has no point “%2”.").arg(id, key));
    return *found;
}

const Point* Model::find(Purpose purpose, const QString& channel) const {
    const auto found = std::find_if(points.begin(), points.end(),
                                    [&](const Point& p) { return p.purpose == purpose && p.channel == channel; });
    return found == points.end() ? nullptr : &*found;
}

const Channel* Model::channel(const QString& key) const {
    const auto found = std::find_if(channels.begin(), channels.end(), [&](const Channel& c) { return c.key == key; });
    return found == channels.end() ? nullptr : &*found;
}

QList<Channel> Model::channelsOf(ChannelKind kind) const {
    QList<Channel> result;
    std::copy_if(channels.begin(), channels.end(), std::back_inserter(result),
                 [&](const Channel& c) { return c.kind == kind; });
    return result;
}

QStringList Model::keys(const std::function<bool(const Point&)>& wanted) const {
    QStringList result;
    for (const Point& candidate : points) {
        if (!wanted || wanted(candidate))
            result << candidate.key;
    }
    return result;
}

QStringList Model::polledKeys() const {
    return keys([](const Point& p) { return p.polled; });
}

QStringList Model::savedKeys() const {
    return keys(&Point::isSaved);
}

void Model::requireAddress(int address, Error::Kind kind) const {
    if (address > line.highestAddress)
        throw Error(Text::tr("The %1 accepts addresses from 1 to %2.").arg(id, line.highestAddress), kind);
}

QStringList Model::unconfirmedKeys() const {
    return keys([](const Point& p) {
        return !p.guess.isEmpty() &&
               (p.role == Role::Output || p.role == Role::Parameter || p.role == Role::Communication);
    });
}

Text Model::title(const QString& key) const {
    const Point& titled = point(key);
    const Channel* owner = channel(titled.channel);
    if (owner == nullptr)
        return titled.label;
    return titled.name.isEmpty() ? owner->label : Text::join({owner->label, titled.label}, Text::plain(" "));
}

QList<Text> Model::assumptions() const {
    QList<Text> all{assumed, line.assumed};
    for (const Point& doubted : points) {
        const Text text =
            doubted.label.isEmpty() ? doubted.assumed : Text::tr("%1: %2").arg(doubted.label, doubted.assumed);
        if (!doubted.assumed.isEmpty() && !all.contains(text))
            all << text;
    }
    all.removeIf(std::mem_fn(&Text::isEmpty));
    return all;
}

QString Model::channelSummary() const {
    const QStringList codes{"DI", "DO", "AI", "AO"};
    QStringList parts;
    for (int kind = 0; kind < codes.size(); ++kind) {
        if (const qsizetype count = channelsOf(static_cast<ChannelKind>(kind)).size(); count > 0)
            parts << QString::number(count) + ' ' + codes[kind];
    }
    return parts.join(", ");
}

int Model::layoutIndex(const QString& layoutId) const {
    QStringList ids;
    for (const Layout& layout : layouts) {
        if (sameWord(layout.id, layoutId))
            return static_cast<int>(ids.size());
        ids << layout.id;
    }
    throw Error(ids.isEmpty() ? Text::tr("The %1 has only one byte layout.").arg(id)
                              : Text::tr("“%1” is not one of: %2.").arg(layoutId, ids.join(", ")));
}

const SignalRange* Model::rangeOf(const QString& channelKey, const Values& values) const {
    return chosenRange(find(Purpose::Range, channelKey), values);
}

const SignalRange* Model::rangeOf(const Point& ranged, const Values& values) const {
    return chosenRange(find(ranged.rangeKey), values);
}

bool Model::hasSameMap(const Model& other) const {
    return std::equal(points.begin(), points.end(), other.points.begin(), other.points.end(),
                      [](const Point& a, const Point& b) {
                          return a.key == b.key && a.fields == b.fields && a.role == b.role && a.scale == b.scale &&
                                 a.offset == b.offset && a.unit == b.unit && a.write.field == b.write.field &&
                                 a.write.on == b.write.on;
                      });
}

Text channelKindName(ChannelKind kind) {
    switch (kind) {
    case ChannelKind::DigitalInput:
        return Text::tr("Digital inputs");
    case ChannelKind::DigitalOutput:
        return Text::tr("Digital outputs");
    case ChannelKind::AnalogInput:
        return Text::tr("Analog inputs");
    case ChannelKind::AnalogOutput:
        break;
    }
    return Text::tr("Analog outputs");
}

} // namespace ferrule
