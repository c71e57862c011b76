#include "devices/monitoring/request_meaning.h"

#include "core/modbus/wording.h"

namespace ferrule {

namespace {

QList<const Point*> pointsIn(const Model& model, const Access& access) {
    QList<const Point*> points;
    for (const Point& point : model.points) {
        const auto isInside = [&](const Field& field) { return access.span.contains(field.span); };
        const bool isRead =
            isInside(point.field()) || std::any_of(point.mirrors.begin(), point.mirrors.end(), isInside);
        if (isInside(point.writtenField()) || (access.written.isEmpty() && isRead))
            points << &point;
    }
    return points;
}

/// The same point of neighbouring channels makes a range: "AI0–AI3 Filter".
Text namesOf(const Model& model, const QList<const Point*>& points) {
    constexpr qsizetype mostNames = 4;
    QStringList order;
    QHash<QString, QList<const Point*>> groups;
    for (const Point* point : points) {
        const Channel* channel = model.channel(point->channel);
        const QString group = (channel != nullptr ? channel->group : QString()) + '.' + point->name;
        if (!groups.contains(group))
            order << group;
        groups[group] << point;
    }
    QList<Text> names;
    for (const QString& group : order.mid(0, mostNames)) {
        const QList<const Point*>& members = groups[group];
        const Text last = model.title(members.last()->key);
        names << (members.size() == 1
                      ? last
                      : Text::join({model.channel(members.first()->channel)->label, last}, Text::plain("–")));
    }
    if (order.size() > mostNames)
        names << Text::plain("…");
    return Text::list(names);
}

Text requestInWords(const Request& request, const Model* model) {
    const auto access = accessOf(request);
    const QList<const Point*> points = access && model != nullptr ? pointsIn(*model, *access) : QList<const Point*>();
    if (points.isEmpty())
        return describe(request);
    return (request.onlyReads() ? Text::tr("read %1") : Text::tr("write %1")).arg(namesOf(*model, points));
}

} // namespace

Text meaningOf(const TrafficEntry& entry, const Model* model) {
    if (entry.direction == TrafficEntry::Direction::Overheard) {
        return entry.reply.otherUnitIds.isEmpty()
                   ? Text::tr("unrequested bytes")
                   : Text::tr("address %1: a late or unrequested reply, ignored").arg(entry.reply.otherUnitIds.first());
    }
    const ExceptionNames names = model != nullptr ? model->exceptionNames : ExceptionNames();
    Text what = requestInWords(entry.request, model);
    if (entry.direction == TrafficEntry::Direction::Received)
        what = entry.reply.ok()        ? Text::tr("reply to “%1”").arg(what)
               : entry.isOfOtherMaster ? overheardCause(entry.reply, names)
                                       : entry.reply.cause(names);
    return Text::tr("address %1: %2").arg(entry.request.unitId, what);
}

} // namespace ferrule
