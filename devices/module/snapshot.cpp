#include "devices/module/snapshot.h"

#include "core/modbus/wording.h"
#include "devices/model/point_codec.h"

namespace ferrule {

namespace {

bool fitsLayout(const Model& model, const RegisterImage& image, int layout) {
    try {
        for (const Point& point : model.points) {
            if (const auto words = point.dependsOnLayout() ? image.words(point.span()) : std::nullopt)
                decodePoint(point, point.field(layout), *words);
        }
        return true;
    } catch (const Error&) {
        return false;
    }
}

Text failureAt(const RawReading& reading, const Span& span) {
    for (const auto& [failed, cause] : reading.failures) {
        if (failed.overlaps(span))
            return cause;
    }
    return Text::tr("Not read.");
}

/// Determines the layout, or returns why it cannot. It needs all the data: a part could fit the wrong layout.
Text settleLayout(const Model& model, const RawReading& reading, Snapshot& snapshot) {
    for (const Point& point : model.points) {
        if (point.dependsOnLayout() && !reading.image.words(point.span()))
            return failureAt(reading, point.span());
    }
    for (int layout = 0; layout < model.layouts.size(); ++layout) {
        if (fitsLayout(model, reading.image, layout)) {
            snapshot.layout = layout;
            return {};
        }
    }
    snapshot.noLayoutFits = true;
    return Text::tr("The module's data match none of the known byte layouts. Choose a byte layout.");
}

void markInvalid(Snapshot& snapshot, const Point& point, const Words& words, const Text& cause) {
    snapshot.invalid << point.key;
    snapshot.errors.insert(point.key,
                           Text::join({cause, Text::tr("Raw words: %1.").arg(formatWords(words))}, Text::plain(" ")));
}

} // namespace

void RawReading::add(const Model& model, const Span& span, const Reply& reply) {
    anyAnswer = anyAnswer || reply.answered();
    if (reply.ok())
        image.store(span, reply.words(span));
    else
        failures.append({span, reply.cause(model.exceptionNames)});
}

void Snapshot::require(const QStringList& keys) const {
    for (const QString& key : keys) {
        if (!values.contains(key))
            throw Error(errors.value(key), Error::Kind::Bus).about(key);
    }
}

QStringList withDependencies(const Model& model, const QStringList& keys) {
    QStringList all;
    bool needsLayout = false;
    for (const QString& key : keys) {
        const Point& point = model.point(key);
        if (!point.rangeKey.isEmpty())
            all << point.rangeKey;
        all << point.key;
        needsLayout = needsLayout || point.dependsOnLayout();
    }
    if (needsLayout)
        all << model.keys(&Point::dependsOnLayout);
    all.removeDuplicates();
    return all;
}

QList<Span> planFor(const Model& model, const QStringList& keys, const LineSettings& line) {
    QList<Span> wanted;
    QSet<QString> wholeGroups;
    for (const QString& key : keys) {
        const Point& point = model.point(key);
        wanted << point.span();
        // Some relay boards always answer from their first coil on, whichever is asked for, so read the whole group.
        const Channel* channel = model.channel(key);
        if (channel == nullptr || !holdsBits(point.span().table) || point.clearsOnRead ||
            wholeGroups.contains(channel->group))
            continue;
        wholeGroups << channel->group;
        QList<Span> group;
        for (const Channel& other : model.channels) {
            if (other.group == channel->group)
                group << model.point(other.key).span();
        }
        group = joined(group, Joining::Touching);
        if (group.size() == 1 && group.constFirst().count <= largestRead(point.span().table))
            wanted << group.constFirst();
        else
            wholeGroups.remove(channel->group);
    }
    return planReads(wanted, model.readRules, line);
}

Snapshot interpret(const Model& model, const QStringList& keys, const RawReading& reading,
                   std::optional<int> chosenLayout, const Values& known) {
    Snapshot snapshot{.image = reading.image, .layout = chosenLayout, .anyAnswer = reading.anyAnswer};
    QList<const Point*> points;
    for (const QString& key : keys)
        points << &model.point(key);
    const bool needsLayout = std::any_of(points.cbegin(), points.cend(), std::mem_fn(&Point::dependsOnLayout));
    const Text layoutProblem = needsLayout && !chosenLayout ? settleLayout(model, reading, snapshot) : Text();

    std::stable_partition(points.begin(), points.end(), [](const Point* point) { return point->rangeKey.isEmpty(); });
    for (const Point* point : std::as_const(points)) {
        const auto words = reading.image.words(point->span());
        if (!words) {
            snapshot.errors.insert(point->key, failureAt(reading, point->span()));
        } else if (snapshot.errors.contains(point->rangeKey)) {
            snapshot.errors.insert(point->key,
                                   Error(snapshot.errors.value(point->rangeKey)).about(point->rangeKey).text());
        } else if (point->dependsOnLayout() && snapshot.noLayoutFits) {
            markInvalid(snapshot, *point, *words, layoutProblem);
        } else if (point->dependsOnLayout() && !snapshot.layout) {
            snapshot.errors.insert(point->key, layoutProblem);
        } else {
            try {
                const Values& choosers = snapshot.values.contains(point->rangeKey) ? snapshot.values : known;
                snapshot.values.insert(point->key, decodePoint(*point, point->field(snapshot.layout.value_or(0)),
                                                               *words, model.rangeOf(*point, choosers)));
            } catch (const Error& error) {
                markInvalid(snapshot, *point, *words, error.text());
            }
        }
    }
    return snapshot;
}

} // namespace ferrule
