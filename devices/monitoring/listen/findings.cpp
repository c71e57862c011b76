#include "devices/monitoring/listen/findings.h"

#include "core/modbus/wording.h"
#include "devices/model/value_text.h"

namespace ferrule {

namespace {

/// Fewer are chance.
constexpr qint64 fewestOfHabit = 3;
constexpr qsizetype mostRefusalsTold = 3;

bool isHabit(qint64 count, qint64 among) {
    constexpr qint64 oneIn = 100;
    return count >= fewestOfHabit && count * oneIn >= among;
}

qint64 wholeMillis(Clock::duration duration) {
    return std::chrono::round<Millis>(duration).count();
}

Text silenceOf(int address, const UnitSurvey& unit) {
    if (unit.silent >= 2 && unit.silent == unit.asked)
        return Text::tr("The master asks address %1, which never answers.").arg(address);
    if (unit.silentInARow >= std::max<qint64>(fewestOfHabit, static_cast<qint64>(unit.requests.size())))
        return Text::tr("Address %1 has stopped answering. Check its power and its cable.").arg(address);
    if (isHabit(unit.silent, unit.asked))
        return Text::tr("Address %1 has left %2 of %3 requests unanswered.").arg(address, unit.silent, unit.asked);
    return {};
}

QList<Text> refusalsOf(int address, const UnitSurvey& unit, const Model* model) {
    QList<Text> refusals;
    for (const auto& [key, asked] : unit.requests) {
        const Reply& reply = asked.latest.reply;
        const Function function = key.first;
        Text text;
        if (model != nullptr && !reply.ok() && unit.answered > 0 && accessesTable(function) &&
            !model->functions.contains(function)) {
            QList<Text> taken;
            for (const Function own : model->functions)
                taken << Text::plain(QString::number(static_cast<int>(own)));
            text = Text::tr("Address %1: function %2 is refused by this model. The %3 takes functions %4.")
                       .arg(address, static_cast<int>(function), model->id, Text::list(taken));
        } else if (reply.exceptionCode() == static_cast<int>(ExceptionCode::IllegalFunction)) {
            text = Text::tr("Address %1: function %2 is refused.").arg(address, static_cast<int>(function));
        } else if (reply.fault == Fault::Exception) {
            text = Text::tr("Address %1, “%2”: %3")
                       .arg(address, describe(asked.latest.request),
                            reply.cause(model != nullptr ? model->exceptionNames : ExceptionNames()));
        }
        if (!text.isEmpty() && !refusals.contains(text) && refusals.size() < mostRefusalsTold)
            refusals << text;
    }
    return refusals;
}

Text timeoutOf(const HeardModule& module, Clock::duration pause) {
    const Point* point = module.setup().model->find(Purpose::Timeout);
    const double timeout = point == nullptr ? 0 : numberIn(module.sample().parameters, point->key).value_or(0);
    if (timeout <= 0 || static_cast<double>(wholeMillis(pause)) <= timeout)
        return {};
    return Text::sentences(
        {Text::tr("Address %1: the cycle is longer than this module's time-out. It goes unasked for %2 ms, and takes "
                  "its time-out action after %3 ms.")
             .arg(module.setup().address, wholeMillis(pause), timeout),
         module.sample().heardParameters.contains(point->key) ? Text() : Text::tr("That time-out is the backup's.")});
}

QList<Text> findingsOfLine(const BusSurvey& survey) {
    constexpr qint64 fewestNoiseBytes = 40;
    if (survey.exchanges() == 0 && survey.noiseBytes() >= fewestNoiseBytes)
        return {Text::tr(
            "Only unreadable bytes are heard. Check the baud rate and format, and whether A and B are swapped.")};
    if (survey.exchanges() == 0 && survey.orphans() >= fewestOfHabit)
        return {Text::tr("Replies are heard, but no requests. Listen on the pair of wires that carries both.")};
    if (survey.disturbances() >= fewestOfHabit)
        return {Text::tr("Noise or a late reply has spoilt %1 of %2 exchanges. Check termination and shielding, and "
                         "the master's time-out.")
                    .arg(survey.disturbances(), std::max(survey.disturbances(), survey.exchanges()))};
    return {};
}

} // namespace

QList<BusFinding> findingsOf(const OverheardBus& overheardBus) {
    const BusSurvey& survey = overheardBus.survey();
    QList<BusFinding> findings;
    const auto add = [&findings](int address, const QList<Text>& texts) {
        for (const Text& text : texts) {
            if (!text.isEmpty() && !findings.contains({address, text}))
                findings << BusFinding{address, text};
        }
    };
    add(0, findingsOfLine(survey));
    for (const auto& [address, unit] : survey.units()) {
        const HeardModule* module = overheardBus.moduleAt(address);
        add(address, QList{silenceOf(address, unit)} +
                         refusalsOf(address, unit, module != nullptr ? module->setup().model.get() : nullptr));
        if (module != nullptr)
            add(address,
                {timeoutOf(*module, survey.longestPauseOf(unit)),
                 module->doubt().isEmpty() ? Text() : Text::tr("Address %1: %2").arg(address, module->doubt())});
    }
    for (const HeardModule* module : overheardBus.modules()) {
        const int address = module->setup().address;
        if (overheardBus.moduleAt(address) == nullptr)
            add(address, {Text::tr("Two modules in the list have address %1. Listening cannot tell which answers, so "
                                   "neither gets values.")
                              .arg(address)});
        else if (survey.unit(address) == nullptr && survey.cycle() > 0s &&
                 survey.duration() > fewestOfHabit * survey.cycle())
            add(address,
                {Text::tr("The master has not asked address %1 (%2).").arg(address, module->setup().shortTitle())});
    }
    return findings;
}

Text figuresOf(const BusSurvey& survey, const std::optional<LineSettings>& line, TimePoint now) {
    return Text::join({survey.cycle() > 0s && now < survey.quietAt()
                           ? Text::tr("cycle %1 ms").arg(wholeMillis(survey.cycle()))
                           : Text(),
                       line ? Text::tr("load %1 %").arg(std::lround(100 * survey.load(*line, now))) : Text(),
                       Text::tr("exchanges: %1").arg(survey.exchanges())},
                      Text::plain(" · "));
}

QString delaysOf(const UnitSurvey& unit) {
    const auto ms = [](Micros time) { return formatQuantity(toSeconds(time) * 1000, 1, {}); };
    return unit.answered == 0 ? QString("—") : ms(unit.meanDelay()) + " / " + ms(unit.worstDelay);
}

} // namespace ferrule
