#include "devices/operation/output_tests.h"

#include "devices/model/point_codec.h"
#include "devices/model/value_text.h"
#include "devices/module/identify.h"
#include "devices/module/reading.h"
#include "devices/project/channel_reading.h"

namespace ferrule {

namespace {

struct ModuleTerminals {
    Target target;
    QStringList keys;
};

QList<ModuleTerminals> byModule(const QList<Terminal>& terminals) {
    QList<ModuleTerminals> modules;
    for (const Terminal& terminal : terminals) {
        if (modules.isEmpty() || !modules.last().target.isSameModule(terminal.target))
            modules << ModuleTerminals{terminal.target, {}};
        modules.last().keys << terminal.key;
    }
    return modules;
}

Values readWhole(const Target& target, const QStringList& keys, const Job& job) {
    const Snapshot snapshot = readPoints(target, keys, job);
    snapshot.require(keys);
    return snapshot.values;
}

QList<bool> statesOf(const QList<Terminal>& terminals, const Job& job) {
    QList<bool> states;
    for (const ModuleTerminals& module : byModule(terminals)) {
        const Values values = readWhole(module.target, module.keys, job);
        for (const QString& key : module.keys)
            states << (values[key] == Value(true));
    }
    return states;
}

/// A request for each module, so that its outputs change together. `settings` has what was read of each output.
void setEach(Operation& operation, const QList<Terminal>& outputs, const Job& job,
             const std::function<Value(qsizetype)>& valueOf, const QList<Values>& settings = {}) {
    qsizetype index = 0;
    for (const ModuleTerminals& module : byModule(outputs)) {
        Values values;
        Values ranges;
        for (const QString& key : module.keys) {
            ranges.insert(rangesIn(*module.target.model, settings.value(index)));
            values.insert(key, valueOf(index++));
        }
        driveOutputs(operation, module.target, values, job, ranges);
    }
}

Value signalFor(const Point& point, const SignalRange& range, double percent) {
    return formatQuantity(range.signalAt(percent / 100), point.decimals, {}).toDouble();
}

/// By what the module says of the output now.
Question questionAbout(const Terminal& output, const Value& driven, bool pulses, bool wasInDoubt, const Job& job) {
    const Model& model = *output.target.model;
    const Point& point = model.point(output.key);
    try {
        if (wasInDoubt)
            confirmModel(output.target, job);
        const Values held = readWhole(output.target, {output.key}, job);
        const Text now = output.quantity ? Text::plain(plainValue(output.inPlannedUnit(held[output.key])))
                                         : showValue(point, held[output.key], model.rangeOf(point, held));
        if (held[output.key] == driven)
            return {Text::tr("%1 is now %2. Does the equipment in the field agree?").arg(output.title(), now)};
        if (pulses)
            return {Text::tr("%1 has pulsed, and is %2 again. Did the equipment in the field respond?")
                        .arg(output.title(), now)};
        return {Text::tr("%1 is now %2, which is not what the test set. Close this dialog and repeat the test.")
                    .arg(output.title(), now),
                false};
    } catch (const Error& error) {
        job.throwIfCancelled();
        return {Text::lines(
                    {Text::tr("%1 cannot be passed or failed now, because its state is not known.").arg(output.title()),
                     error.text()}),
                false};
    }
}

void waitForUser(const Job& job) {
    job.report({0, 0, Text::tr("Waiting for your answer…")});
    for (;;)
        job.wait(1h);
}

} // namespace

QList<Claim> claimsOn(const QList<Terminal>& terminals) {
    QList<Claim> claims;
    for (const ModuleTerminals& module : byModule(terminals))
        claims << claimOn(module.target);
    return claims;
}

void followInputs(Operation& operation, const QList<Terminal>& inputs, const QList<Terminal>& outputs, const Job& job) {
    if (inputs.size() != outputs.size())
        throw Error(Text::tr("Choose as many inputs as outputs."));
    for (const ModuleTerminals& module : byModule(inputs))
        confirmModel(module.target, job);
    job.report({0, 0, Text::tr("The outputs are following the inputs.")});
    for (QList<bool> last = statesOf(outputs, job);; job.wait(30ms)) {
        const QList<bool> states = statesOf(inputs, job);
        for (qsizetype index = 0; index < states.size(); ++index) {
            if (std::exchange(last[index], states[index]) != states[index])
                driveOutputs(operation, outputs[index].target, {{outputs[index].key, states[index]}}, job);
        }
    }
}

void walkOutputs(Operation& operation, const QList<Terminal>& outputs, Millis dwell, int rounds, const Job& job) {
    setEach(operation, outputs, job, [](qsizetype) { return false; });
    const int total = rounds * static_cast<int>(outputs.size());
    for (int step = 0; step < total; ++step) {
        const Terminal& output = outputs[step % outputs.size()];
        job.report({step, total, Text::tr("%1 is on.").arg(output.title())});
        driveOutputs(operation, output.target, {{output.key, true}}, job);
        job.wait(dwell);
        driveOutputs(operation, output.target, {{output.key, false}}, job);
    }
}

void pulseOutputs(Operation& operation, const QList<Terminal>& outputs, Millis length, const Job& job) {
    const QList<bool> states = statesOf(outputs, job);
    job.report({0, 0, Text::tr("Pulsing…")});
    for (const ModuleTerminals& module : byModule(outputs))
        noteOutputStates(operation, module.target, module.keys, job);
    const TimePoint end = Clock::now() + length;
    setEach(operation, outputs, job, [&](qsizetype index) { return !states[index]; });
    job.waitUntil(end);
    // Not left to the putting back, whose checks would lengthen the pulse.
    setEach(operation, outputs, job, [&](qsizetype index) { return states[index]; });
}

void sweepOutputs(Operation& operation, const QList<Terminal>& outputs, const Sweep& sweep, const Job& job) {
    QList<Values> settings;
    QList<SignalRange> ranges;
    for (const Terminal& output : outputs) {
        settings << readWhole(output.target, {output.key}, job);
        ranges << outputRange(*output.target.model, output.key, settings.constLast()).value();
    }
    const int total = sweep.rounds * sweep.steps;
    TimePoint due = Clock::now();
    for (int step = 0; step <= total; ++step) {
        const int level = sweep.steps - std::abs(step % (2 * sweep.steps) - sweep.steps);
        const double percent = sweep.from + (sweep.to - sweep.from) * level / sweep.steps;
        job.report({step, total, Text::tr("At %1 % of the range.").arg(std::round(percent * 10) / 10)});
        setEach(
            operation, outputs, job,
            [&](qsizetype index) {
                return signalFor(outputs[index].target.model->point(outputs[index].key), ranges[index], percent);
            },
            settings);
        job.waitUntil(due += sweep.dwell);
    }
}

void holdOutput(Operation& operation, const Terminal& output, const Job& job, const Asker& ask) {
    const Model& model = *output.target.model;
    const Point& point = model.point(output.key);
    const Values held = readWhole(output.target, {output.key}, job);
    const Value value = point.isSwitch() ? Value(held[output.key] != Value(true))
                                         : signalFor(point, outputRange(model, output.key, held).value(), 50);
    driveOutputs(operation, output.target, {{output.key, value}}, job, rangesIn(model, held));
    job.report({0, 0, Text::tr("Waiting for your answer…")});
    const Value stored = storedForm(point, value, model.rangeOf(point, held));
    const Point* pulseTime = model.find(Purpose::PulseTime, point.channel);
    const bool pulses =
        pulseTime != nullptr && numberIn(readWhole(output.target, {pulseTime->key}, job), pulseTime->key) != 0.0;
    // The test outlasts a dropped link, so that it can still put the output back.
    Terminal watched = output;
    watched.target.options = {.priority = Priority::Background, .retries = 0, .line = output.target.options.line};
    for (Question asked;; job.wait(500ms)) {
        Question question = questionAbout(watched, stored, pulses, !asked.text.isEmpty() && !asked.canBeAnswered, job);
        question.held = point.isSwitch()
                            ? stored
                            : Value(showValue(point, stored, model.rangeOf(point, held)).in(Language::English));
        if (std::exchange(asked, question).text != question.text)
            ask(question);
    }
}

void testFailSafe(Operation& operation, const Target& target, const Job& job, const Asker& ask) {
    constexpr Millis margin = 300ms;
    const Model& model = *target.model;
    const QStringList outputs =
        model.keys([](const Point& point) { return point.role == Role::Output && point.isSwitch(); });
    const Point* timeout = model.find(Purpose::Timeout);
    noteOutputStates(operation, target, outputs, job);
    const Values held = readWhole(target, outputs + model.keys([](const Point& p) {
        return p.purpose == Purpose::Timeout || p.purpose == Purpose::OnTimeout;
    }),
                                  job);
    const Millis limit(timeout == nullptr ? 0 : std::llround(numberIn(held, timeout->key).value_or(0)));
    if (limit == 0ms)
        throw Error(Text::tr("The module's communication time-out is off. Set it on the Parameters tab first."));
    // Only an output that changes shows that the time-out has acted.
    QList<Text> changing;
    QList<Text> staying;
    for (const QString& key : outputs) {
        const Point* rule = model.find(Purpose::OnTimeout, key);
        const QString action = rule == nullptr ? QString() : plainValue(held[rule->key]);
        const Value state = action == "on" || (action != "off" && held[key] == Value(true));
        if (rule != nullptr)
            (state != held[key] ? changing : staying)
                << Text::join({model.title(key), showValue(model.point(key), state)}, Text::plain(" "));
    }
    if (changing.isEmpty() && !staying.isEmpty())
        throw Error(
            Text::tr("No output would change at the time-out, so there is nothing to test. First switch an output to "
                     "the opposite of its time-out state. You find that state on the Parameters tab."));
    const Bus::Hold silence(*target.bus, target.address);
    job.report(
        {0, 0, Text::tr("Sending nothing for %1 ms, so that the module times out…").arg((limit + margin).count())});
    job.wait(limit + margin);
    ask({changing.isEmpty()
             ? Text::tr("The time-out has passed. Does the module show its time-out alarm?")
             : Text::lines(
                   {Text::tr("The time-out has passed. Look at the outputs themselves. Have they changed to: %1?")
                        .arg(Text::list(changing)),
                    staying.isEmpty() ? Text()
                                      : Text::tr("These outputs do not change, so they are not tested: %1.")
                                            .arg(Text::list(staying))})});
    waitForUser(job);
}

} // namespace ferrule
