#pragma once

#include "devices/module/snapshot.h"

namespace ferrule {

/// One request of a write.
struct WriteStep {
    Function function = Function::WriteRegisters;
    Span span;
    Words words;
    QList<const Point*> points;

    [[nodiscard]] bool restarts() const { return points.first()->write.restarts; }
    [[nodiscard]] bool isOutput() const { return points.first()->role == Role::Output; }
    [[nodiscard]] QStringList keys() const;
};

/// The requests that store these values and touch nothing else: shared registers keep their other bits from
/// `present`, and neighbours travel together. Parameters come first, then whatever restarts the module, then outputs.
/// `present` also gives the layout, and the ranges that `values` does not set itself.
QList<WriteStep> planWrites(const Model& model, const Values& values, const Snapshot& present);

} // namespace ferrule
