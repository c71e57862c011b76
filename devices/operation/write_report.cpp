#include "devices/operation/write_report.h"

#include "devices/model/value_text.h"

namespace ferrule {

QString Change::outcomeId() const {
    return QStringList{"unchanged", "written", "not-written", "restored", "different", "unverified"}.at(
        static_cast<int>(outcome));
}

qsizetype WriteReport::count(Change::Outcome outcome) const {
    return std::count_if(changes.begin(), changes.end(),
                         [&](const Change& change) { return change.outcome == outcome; });
}

Text WriteReport::describe(const Model& model, const Change& change) const {
    const Point& point = model.point(change.key);
    Values earlier = after;
    for (const Change& other : changes) {
        if (other.before)
            earlier.insert(other.key, *other.before);
    }
    const Text title = model.title(change.key);
    const Text before = showValue(point, change.before, model.rangeOf(point, earlier));
    const Text wanted = showValue(point, change.wanted, model.rangeOf(point, after));
    const Text now = showValue(point, change.now, model.rangeOf(point, after));
    switch (change.outcome) {
    case Change::Outcome::Unchanged:
        return Text::tr("%1: already %2.").arg(title, wanted);
    case Change::Outcome::Written:
        return Text::tr("%1: %2 → %3, written and read back.").arg(title, before, wanted);
    case Change::Outcome::NotWritten:
        return Text::tr("%1: not changed to %2; the module has %3.").arg(title, wanted, now);
    case Change::Outcome::Restored:
        return Text::tr("%1: changed to %2, then restored; the module has %3.").arg(title, wanted, now);
    case Change::Outcome::Different:
        return Text::tr("%1: was %2, should be %3; the module has %4.").arg(title, before, wanted, now);
    case Change::Outcome::Unverified:
        break;
    }
    return Text::tr("%1: %2 → %3 was sent but not confirmed; the module may have either value.")
        .arg(title, before, wanted);
}

Text WriteReport::describeFailure(const Model& model) const {
    QList<Text> lines{failure ? failure->text() : Text()};
    for (const Change& change : changes) {
        if (change.outcome != Change::Outcome::Unchanged)
            lines << describe(model, change);
    }
    return Text::lines(lines);
}

void WriteReport::throwIfFailed(const Model& model) const {
    if (failure)
        throw Error(describeFailure(model), failure->kind());
}

Values WriteReport::before() const {
    Values values = after;
    for (const Change& change : changes) {
        if (change.before)
            values.insert(change.key, *change.before);
    }
    return values;
}

QStringList WriteReport::heldKeys() const {
    QStringList keys;
    for (const Change& change : changes) {
        if (change.outcome == Change::Outcome::Written || (!failure && change.outcome == Change::Outcome::Unchanged))
            keys << change.key;
    }
    return keys;
}

} // namespace ferrule
