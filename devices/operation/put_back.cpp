#include "devices/operation/put_back.h"

#include "devices/module/identify.h"
#include "devices/module/reading.h"
#include "devices/operation/write_points.h"

namespace ferrule {

namespace {

class PutBack {
public:
    PutBack(Operation& operation, Target target, const Job& job)
        : m_operation(operation), m_target(std::move(target)), m_job(job) {
        m_target.options.opening = m_target.bus->status().opening;
    }

    PutBackResult run(const PendingRestore& pending) {
        attempt([&] {
            confirmModel(m_target, m_job);
            const Snapshot present = readPoints(m_target, pending.changedValues.keys(), m_job);
            for (const auto& [key, changedValue] : pending.changedValues.asKeyValueRange())
                attempt([&, own = key, altered = changedValue] { sort(own, altered, present); });
        });
        // Break before make: two outputs that are never on together must not become so now.
        if (write(m_breaking) && !m_isSwitchUnknown)
            write(m_making);
        write(m_parameters);
        if (!m_causes.isEmpty())
            m_result.failure = Error(Text::lines(m_causes), m_kind);
        return m_result;
    }

private:
    bool attempt(const std::function<void()>& step) {
        try {
            step();
            return true;
        } catch (...) {
            const Error error = currentError();
            m_kind = error.kind();
            if (!m_causes.contains(error.text()))
                m_causes << error.text();
            return false;
        }
    }

    void sort(const QString& key, const ChangedValue& changedValue, const Snapshot& present) {
        const Point& point = m_target.model->point(key);
        const auto now = valueIn(present.values, key);
        m_isSwitchUnknown = m_isSwitchUnknown || (!now && point.isSwitch());
        present.require({key});
        const bool isOtherRange = valueIn(present.values, point.rangeKey) != changedValue.range;
        if (!isOtherRange && now == changedValue.old)
            m_result.keysBack << key;
        else if (isOtherRange ||
                 (changedValue.sent && now != changedValue.sent && !changedValue.later.contains(present.values[key])))
            throw Error(Text::tr("%1 was changed by something else in the meantime, so it was not restored.")
                            .arg(m_target.model->title(isOtherRange ? point.rangeKey : key)),
                        Error::Kind::CheckFailed);
        else if (point.role != Role::Output)
            m_parameters.insert(key, changedValue.old);
        else
            (changedValue.old == Value(true) ? m_making : m_breaking).insert(key, changedValue.old);
    }

    bool write(const Values& values) {
        return values.isEmpty() || attempt([&] {
                   const WriteReport report = writePoints(
                       m_operation, m_target, values, m_job,
                       {.isModelConfirmed = true, .isGuessUnlocked = true, .putsBack = true, .triesEveryOutput = true});
                   for (const Change& change : report.changes) {
                       if (change.now == change.wanted)
                           m_result.keysBack << change.key;
                   }
                   report.throwIfFailed(*m_target.model);
               });
    }

    Operation& m_operation;
    Target m_target;
    const Job& m_job;
    Values m_breaking;
    Values m_making;
    Values m_parameters;
    bool m_isSwitchUnknown = false;
    QList<Text> m_causes;
    Error::Kind m_kind = Error::Kind::Bus;
    PutBackResult m_result;
};

} // namespace

PutBackResult putBack(Operation& operation, const Target& target, const PendingRestore& pending, const Job& job) {
    return PutBack(operation, target, job).run(pending);
}

} // namespace ferrule
