#include "devices/operation/write_plan.h"

#include "devices/model/point_codec.h"
#include "devices/model/write_function.h"

namespace ferrule {

namespace {

int stage(const Point& point) {
    if (point.role == Role::Output)
        return 2;
    return point.write.restarts ? 1 : 0;
}

Words wordsFor(const Point& point, const Field& field, const Value& value, const SignalRange* range,
               const RegisterImage& image) {
    if (point.write.on && point.write.off)
        return {std::get<bool>(value) ? *point.write.on : *point.write.off};
    const auto present = image.words(field.span);
    if (field.mask != 0 && !present)
        throw Error(Text::tr("The other bits of its register were not read."), Error::Kind::Bus).about(point.key);
    return encodePoint(point, field, value, range, present.value_or(Words()));
}

/// Adds the point to the step if one request can still carry them all.
bool extend(const Model& model, WriteStep& step, const Point& point, const Span& span) {
    if (stage(point) != stage(*step.points.first()) || span.table != step.span.table || span.address > step.span.end())
        return false;
    const Span grown{span.table, step.span.address, std::max(span.end(), step.span.end()) - step.span.address};
    const auto function = writeFunctionFor(model, step.points + QList{&point}, grown);
    if (!function)
        return false;
    step = {*function, grown, {}, step.points + QList{&point}};
    return true;
}

} // namespace

QStringList WriteStep::keys() const {
    QStringList result;
    for (const Point* point : points)
        result << point->key;
    return result;
}

QList<WriteStep> planWrites(const Model& model, const Values& values, const Snapshot& present) {
    Values choosers = present.values;
    choosers.insert(values);
    RegisterImage image = present.image;
    QList<const Point*> points;
    for (const auto& [key, value] : values.asKeyValueRange()) {
        const Point& point = model.point(key);
        const Field field = point.writtenField(present.layout.value_or(0));
        image.store(field.span, wordsFor(point, field, value, model.rangeOf(point, choosers), image));
        points << &point;
    }
    std::sort(points.begin(), points.end(), [](const Point* left, const Point* right) {
        return std::pair(stage(*left), left->writtenField().span) <
               std::pair(stage(*right), right->writtenField().span);
    });
    QList<WriteStep> steps;
    for (const Point* point : std::as_const(points)) {
        const Span span = point->writtenField().span;
        if (steps.isEmpty() || !extend(model, steps.last(), *point, span))
            steps << WriteStep{writeFunctionFor(model, {point}, span).value(), span, {}, {point}};
        steps.last().words = image.words(steps.last().span).value();
    }
    return steps;
}

} // namespace ferrule
