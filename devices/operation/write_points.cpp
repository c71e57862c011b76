#include "devices/operation/write_points.h"

#include "devices/model/point_codec.h"
#include "devices/model/value_text.h"
#include "devices/module/identify.h"
#include "devices/module/parameters/module_parameters.h"
#include "devices/operation/write_plan.h"

namespace ferrule {

namespace {

using Outcome = Change::Outcome;

/// How long past its usual restart time a module may stay silent.
constexpr auto restartTimeout = 8s;

void requireWritable(const Point& point) {
    if (point.role == Role::Protected)
        throw Error(Text::tr("This value is protected: Ferrule never writes it."));
    if (point.role == Role::Communication)
        throw Error(Text::tr("Address and line settings are changed with “set-comm”, or on the Module tab."));
    if (point.role != Role::Output && point.role != Role::Parameter)
        throw Error(Text::tr("This value is read-only."));
}

class PointWriter {
public:
    PointWriter(Operation& operation, Target target, Values wanted, const Job& job, const WriteOptions& options)
        : m_operation(operation), m_pass(operation, *target.bus, target.address, target.options, target.model->id),
          m_target(std::move(target)), m_model(*m_target.model), m_wanted(std::move(wanted)), m_job(job),
          m_options(options) {
        m_target.options = m_pass.options();
    }

    WriteReport run() {
        if (!m_options.justRead && (!m_options.isModelConfirmed || hasParameters()))
            confirmModel(m_target, m_job);
        readOldValues();
        const Values changes = chooseChanges();
        if (!m_options.isGuessUnlocked)
            requireConfirmed(m_model, changes.keys());
        const QList<WriteStep> steps = planWrites(m_model, changes, m_old);
        if (std::any_of(steps.begin(), steps.end(), std::not_fn(&WriteStep::isOutput)))
            keepSnapshot();
        noteOldValues(changes);
        // From here on a half-written module could be taken for one of another layout.
        m_target.layout = m_old.layout;
        m_report.after = m_old.values;
        for (qsizetype index = 0; index < steps.size() && goesOn(); ++index) {
            m_job.report(
                {static_cast<int>(index), static_cast<int>(steps.size()), Text::tr("Writing and reading back…")});
            const auto failure = m_job.isCancelled() ? Error(Text::tr("Cancelled."), Error::Kind::Cancelled)
                                                     : store(steps[index], m_wanted);
            m_report.failure = m_report.failure ? m_report.failure : failure;
        }
        if (m_report.failure && !m_options.putsBack)
            restore();
        finishReport();
        tellOperation();
        return m_report;
    }

private:
    [[nodiscard]] bool isParameter(const QString& key) const { return m_model.point(key).role == Role::Parameter; }
    [[nodiscard]] bool hasParameters() const {
        return std::any_of(m_wanted.keyBegin(), m_wanted.keyEnd(),
                           [this](const QString& key) { return isParameter(key); });
    }

    [[nodiscard]] bool goesOn() const {
        return !m_report.failure || (m_options.triesEveryOutput && !hasParameters() && !m_wasSilentOrLate);
    }

    void readOldValues() {
        QStringList keys = hasParameters() ? backupKeys(m_model) : QStringList();
        QList<Span> sharedElsewhere;
        Values polled;
        for (auto key = m_wanted.keyBegin(); key != m_wanted.keyEnd(); ++key) {
            const Point& point = m_model.point(*key);
            const Field written = point.writtenField();
            if (m_options.polledOutputs.contains(*key) && written.mask == 0 && point.rangeKey.isEmpty() &&
                !point.dependsOnLayout())
                polled.insert(*key, m_options.polledOutputs[*key]);
            else
                keys << *key;
            if (written.mask != 0 && written.span != point.span())
                sharedElsewhere << written.span;
        }
        m_old = m_options.justRead ? *m_options.justRead : readPoints(m_target, keys, m_job);
        m_old.image.merge(readSpans(m_target, sharedElsewhere, m_job).image);
        m_old.values.insert(polled);
    }

    void requireAgreed(const QString& key, const std::optional<Value>& inModule) const {
        if (m_options.agreedOld.contains(key) && inModule != m_options.agreedOld[key])
            throw Error(Text::tr("Nothing was written, because %1 has just changed in the module. Check the new value, "
                                 "and try again.")
                            .arg(m_model.title(key)),
                        Error::Kind::CheckFailed);
    }

    /// Outputs are always sent, since the user may mean to start a pulse again. Parameters wear an EEPROM.
    Values chooseChanges() {
        Values choosers = m_old.values;
        choosers.insert(m_wanted);
        Values changes;
        for (auto [key, value] : m_wanted.asKeyValueRange()) {
            const Point& point = m_model.point(key);
            if (!point.rangeKey.isEmpty() && !choosers.contains(point.rangeKey))
                m_old.require({point.rangeKey});
            if (!m_wanted.contains(point.rangeKey))
                requireAgreed(point.rangeKey, valueIn(m_old.values, point.rangeKey));
            try {
                value = storedForm(point, value, m_model.rangeOf(point, choosers));
            } catch (const Error& error) {
                throw error.about(key);
            }
            if (point.role == Role::Output)
                changes.insert(key, value);
        }
        const QList<Difference> differing = differences(m_model, m_old, m_wanted);
        for (const Difference& difference : differing) {
            const Choice* choice = m_model.point(difference.key).choice(difference.wanted);
            if (choice != nullptr && !choice->offered)
                throw Error(Text::tr("The %1 cannot be set to %2.").arg(m_model.id, choice->label))
                    .about(difference.key);
            requireAgreed(difference.key, difference.inModule);
            changes.insert(difference.key, difference.wanted);
        }
        if (const Text note = m_options.isFromFile ? holdBackOwnAddress(m_target, m_old.values, changes) : Text();
            !note.isEmpty())
            m_report.notes << note;
        if (m_options.announce)
            m_options.announce(warningsFor(m_model, differing));
        return changes;
    }

    void keepSnapshot() {
        try {
            keepParametersBeforeWrite(m_operation.gate().journal(), m_target, m_old);
        } catch (const Error& error) {
            m_report.notes << Text::tr("The old parameters could not be saved for undo. %1").arg(error.text());
        }
    }

    /// An output that the user sets is meant to stay, even if the program dies, so only the log has its old value.
    void noteOldValues(const Values& changes) {
        QStringList keys = changes.keys();
        keys.removeIf([this](const QString& key) { return !m_options.isTemporary && !isParameter(key); });
        if (keys.isEmpty() || m_options.putsBack)
            return;
        try {
            m_operation.noteOldValues(m_target, m_old, keys, changes);
        } catch (const Error& error) {
            if (m_options.isTemporary)
                throw;
            m_report.notes << Text::tr("The old values could not be saved for restoring. %1").arg(error.text());
        }
    }

    void tellOperation() {
        if (m_options.putsBack)
            return;
        m_operation.noteReadBack(m_target, m_report.after);
        if (m_options.isTemporary)
            return;
        QStringList kept;
        for (const Change& change : std::as_const(m_report.changes)) {
            if (change.now == change.wanted && (!m_report.failure || !isParameter(change.key)))
                kept << change.key;
        }
        m_operation.keep(m_target, kept);
        m_operation.giveUp(m_target);
    }

    void recordIntent(const QStringList& keys) {
        for (const QString& key : keys) {
            const Change change{key, valueIn(m_old.values, key), m_wanted[key]};
            if (m_intendedKeys.contains(key))
                continue;
            m_intendedKeys << key;
            const Point& point = m_model.point(key);
            Values choosers = m_old.values;
            choosers.insert(m_wanted);
            m_pass.recordIntent(key, change.before ? plainValue(*change.before) : QString(), plainValue(change.wanted),
                                Text::tr("%1: %2 → %3")
                                    .arg(m_model.title(key),
                                         showValue(point, change.before, m_model.rangeOf(point, m_old.values)),
                                         showValue(point, change.wanted, m_model.rangeOf(point, choosers))));
        }
    }

    [[nodiscard]] bool isOverdue(TimePoint start) const {
        const auto& queueTimeout = m_target.options.queueTimeout;
        return queueTimeout && Clock::now() - start > *queueTimeout;
    }

    /// Sends one request and reads back, again only if the module is then seen not to have taken it.
    std::optional<Error> store(const WriteStep& step, const Values& values) {
        const QStringList keys = step.keys();
        const auto isStored = [&](const QString& key) { return valueIn(m_report.after, key) == values[key]; };
        recordIntent(keys);
        for (int retries = m_target.options.retries.value_or(m_target.bus->settings().retries);; --retries) {
            const TimePoint start = Clock::now();
            const Reply reply =
                m_pass.send(writeRequest(m_target.address, step.function, step.span.address, step.words));
            const Error refusal(reply.cause(m_model.exceptionNames), Error::Kind::Bus);
            if (!reply.sent)
                return refusal;
            m_sentKeys += keys;
            if (reply.ok())
                m_acknowledgedKeys += keys;
            const Snapshot back = readBack(step, reply.ok() || reply.isUncertain());
            m_wasSilentOrLate = !back.anyAnswer || isOverdue(start);
            if (const auto unread = std::find_if(
                    keys.begin(), keys.end(),
                    [&](const QString& key) { return !back.values.contains(key) && !back.invalid.contains(key); });
                unread != keys.end())
                return Error(Text::tr("The write could not be read back. %1").arg(back.errors[*unread]),
                             Error::Kind::Bus);
            if (!reply.ok() && !reply.isUncertain())
                return refusal;
            if (std::all_of(keys.begin(), keys.end(), isStored))
                return std::nullopt;
            if (auto pulse = explainByPulse(step, values, reply))
                return pulse;
            if (reply.ok()) {
                const auto areStored = [&] { return std::ranges::all_of(keys, isStored); };
                lookAgain([&] { return !readBack(step, false).anyAnswer || areStored(); });
                return areStored() ? std::nullopt
                                   : std::optional(Error(
                                         Text::tr("The module accepted the write, but reads back a different value."),
                                         Error::Kind::CheckFailed));
            }
            if (retries <= 0 || m_wasSilentOrLate)
                return refusal;
        }
    }

    [[nodiscard]] Target unhurried() const {
        Target target = m_target;
        target.options = m_pass.readBackOptions();
        return target;
    }

    Snapshot readBack(const WriteStep& step, bool mayHaveArrived) {
        const bool restarts = step.restarts() && mayHaveArrived;
        if (restarts) {
            m_job.report({0, 0, Text::tr("Waiting for the module to restart…")});
            m_unstoppable.wait(m_model.restartTime);
        }
        const QStringList keys = step.keys();
        const QList<Span> plan = planFor(m_model, keys, m_target.line());
        const TimePoint giveUp = Clock::now() + restartTimeout;
        RawReading reading = readSpans(unhurried(), plan, m_unstoppable);
        while (restarts && !reading.anyAnswer && Clock::now() < giveUp && m_target.bus->status().isOpen() &&
               m_target.bus->status().opening == m_target.options.opening)
            reading = readSpans(unhurried(), plan, m_unstoppable);
        Snapshot back = interpret(m_model, keys, reading, m_target.layout, m_report.after);
        for (const QString& key : keys) {
            m_report.after.remove(key);
            if (valueIn(back.values, key) == m_wanted[key])
                m_takenKeys << key;
        }
        m_report.after.insert(back.values);
        return back;
    }

    /// An output with a pulse time may have been on and dropped again. Sending it again would pulse twice.
    std::optional<Error> explainByPulse(const WriteStep& step, const Values& values, const Reply& reply) {
        for (const Point* point : step.points) {
            const Point* pulseTime = step.isOutput() ? m_model.find(Purpose::PulseTime, point->channel) : nullptr;
            if (pulseTime == nullptr || values[point->key] != Value(true) ||
                numberIn(readPoints(unhurried(), {pulseTime->key}, m_unstoppable).values, pulseTime->key) == 0.0)
                continue;
            m_pulsedKeys << point->key;
            if (reply.ok()) {
                return Error(Text::tr("The module accepted the write, but the output has a pulse time and was off "
                                      "again before it could be read back."),
                             Error::Kind::CheckFailed);
            }
            return Error(Text::sentences({reply.cause(m_model.exceptionNames),
                                          Text::tr("The output may have pulsed, so the write was not repeated.")}),
                         Error::Kind::Bus);
        }
        return std::nullopt;
    }

    /// Puts back the parameters that are, or may be, changed. Outputs stay: switching back would move the plant again.
    void restore() {
        Values old;
        for (const QString& key : std::as_const(m_sentKeys)) {
            if (isParameter(key) && m_old.values.contains(key) && valueIn(m_report.after, key) != m_old.values[key])
                old.insert(key, m_old.values[key]);
        }
        for (WriteStep step : planWrites(m_model, old, m_old)) {
            // The very words that it held, since several raw values can mean the same.
            if (std::ranges::none_of(std::as_const(step.points),
                                     [](const Point* point) { return point->write.on.has_value(); }))
                step.words = m_old.image.words(step.span).value_or(step.words);
            store(step, old);
        }
    }

    [[nodiscard]] Outcome outcomeOf(const Change& change) const {
        if (!m_sentKeys.contains(change.key))
            return change.before == change.wanted ? Outcome::Unchanged : Outcome::NotWritten;
        // It held the wanted value before, so reading that does not show that the failed request arrived.
        if (change.now == change.wanted && change.before == change.wanted && m_report.failure &&
            !m_acknowledgedKeys.contains(change.key))
            return Outcome::Unchanged;
        if (change.now == change.wanted)
            return Outcome::Written;
        if (!change.now || m_pulsedKeys.contains(change.key))
            return Outcome::Unverified;
        if (change.now != change.before)
            return Outcome::Different;
        return m_takenKeys.contains(change.key) ? Outcome::Restored : Outcome::NotWritten;
    }

    void finishReport() {
        for (const QString& key : m_model.keys([this](const Point& point) { return m_wanted.contains(point.key); })) {
            Change change{key, valueIn(m_old.values, key), m_wanted[key], valueIn(m_report.after, key)};
            change.outcome = outcomeOf(change);
            m_report.changes << change;
        }
        for (const Change& change : std::as_const(m_report.changes)) {
            if (m_intendedKeys.contains(change.key)) {
                m_pass.record(change.outcome == Outcome::Written || change.outcome == Outcome::Unchanged, change.key,
                              change.before ? plainValue(*change.before) : QString(), plainValue(change.wanted),
                              m_report.describe(m_model, change));
            }
        }
    }

    Operation& m_operation;
    WritePass m_pass;
    Target m_target;
    const Model& m_model;
    Values m_wanted;
    const Job& m_job;
    const WriteOptions& m_options;
    /// Reading back and putting back go on after the user has cancelled.
    Job m_unstoppable;
    Snapshot m_old;
    /// True if the module was silent or late after the last request, so that sending again could surprise the user.
    bool m_wasSilentOrLate = false;
    QStringList m_intendedKeys;
    QStringList m_sentKeys;
    QStringList m_acknowledgedKeys;
    QStringList m_takenKeys;
    QStringList m_pulsedKeys;
    WriteReport m_report;
};

} // namespace

Values rangesIn(const Model& model, const Values& values) {
    Values ranges;
    for (const Point& point : model.points) {
        if (values.contains(point.rangeKey))
            ranges.insert(point.rangeKey, values[point.rangeKey]);
    }
    return ranges;
}

Values checkedForWriting(const Model& model, const Values& wanted) {
    Values checked;
    for (const auto& [key, value] : wanted.asKeyValueRange()) {
        const Point& point = model.point(key);
        try {
            requireWritable(point);
            checked.insert(point.key, point.rangeKey.isEmpty() ? storedForm(point, value) : value);
        } catch (const Error& error) {
            throw error.about(point.key);
        }
    }
    return checked;
}

WriteReport writePoints(Operation& operation, const Target& target, const Values& wanted, const Job& job,
                        const WriteOptions& options) {
    requireUnlocked(*target.model, options);
    return PointWriter(operation, target, checkedForWriting(*target.model, wanted), job, options).run();
}

void requireConfirmed(const Model& model, const QStringList& keys) {
    for (const QString& key : keys) {
        if (const Text& guess = model.point(key).guess; !guess.isEmpty())
            throw Error(Text::tr("%1: %2").arg(
                model.title(key),
                Text::sentences({guess, Text::tr("Nothing was written. Confirm the point in the descriptor editor, or "
                                                 "press Unlock (on the command line, --unlock).")})));
    }
}

void keepParametersBeforeWrite(Journal& journal, const Target& target, const Snapshot& present) {
    const ModulePlace place = target.place();
    ParameterSet parameters = parametersIn(target.model, present);
    parameters.note = Text::tr("Before a write to address %1 on %2").arg(place.address, place.port).shown();
    journal.keepSnapshot(parameters, place);
}

void requireUnlocked(const Model& model, const WriteOptions& options) {
    if (model.isGuessed && !options.isGuessUnlocked)
        throw Error(
            Text::tr("This panel was built from the module's self-description. It is read-only until you unlock it."));
}

} // namespace ferrule
