#include "ui/common/module_words.h"

#include "devices/monitoring/fail_safe.h"
#include "devices/session/bus_session.h"

namespace ferrule {

std::pair<Text, Tone> stateBadge(const LiveModule& module) {
    const LiveModule::State state = module.state();
    if (module.isSimulated())
        return {Text::join({Text::plain("◌"), stateName(state)}, Text::plain(" ")),
                state == LiveModule::State::Simulated ? Tone::Accent : Tone::Warning};
    const bool isBad = (state == LiveModule::State::NoAnswer && module.session().outage().isEmpty()) ||
                       state == LiveModule::State::WrongModel;
    const bool isGood = state == LiveModule::State::Online;
    return {Text::join({Text::plain(isGood  ? "●"
                                    : isBad ? "✕"
                                            : "◌"),
                        stateName(state)},
                       Text::plain(" ")),
            isGood  ? Tone::Good
            : isBad ? Tone::Bad
                    : Tone::Muted};
}

Glyph glyphOf(const LiveModule& module) {
    const Tone tone = stateBadge(module).second;
    return tone == Tone::Good ? Glyph::Good : tone == Tone::Bad ? Glyph::Bad : Glyph::Idle;
}

Text subtitleOf(const LiveModule& module) {
    const ModuleSetup& setup = module.setup();
    const bool isUsual = module.state() == LiveModule::State::Online || module.state() == LiveModule::State::PortClosed;
    return Text::join(
        {setup.name.isEmpty() ? Text::tr("address %1").arg(setup.address)
                              : Text::plain(QString("%1 · %2").arg(QString::number(setup.address), setup.model->id)),
         isUsual ? Text() : stateName(module.state()), setup.isTemporary ? Text::tr("not in the project") : Text(),
         Text::plain(setup.line ? setup.line->toString() : QString())},
        Text::plain(" · "));
}

Text offLineCommand(const LiveModule& module) {
    return module.state() == LiveModule::State::OffTheLine ? Text::tr("Reconnect") : Text::tr("Disconnect");
}

Text silenceWarningFor(const QList<LiveModule*>& modules) {
    constexpr qsizetype mostNamed = 8;
    QList<Text> lines;
    for (const LiveModule* module : modules) {
        if (const auto time = module->failSafeTime();
            time && module->state() == LiveModule::State::Online && !module->heard())
            lines << Text::tr("%1: %2").arg(module->setup().title(), silenceWarning(*time));
    }
    return Text::lines(lines.size() > mostNamed ? lines.first(mostNamed) + QList{Text::plain("…")} : lines);
}

Text outputsLeftOnWarning(const QList<LiveModule*>& modules) {
    QList<Text> lines;
    for (const LiveModule* module : modules) {
        if (const QList<Text> outputs = module->outputsLeftOn(); !outputs.isEmpty())
            lines << Text::tr("%1: %2").arg(module->setup().title(), Text::list(outputs));
    }
    return lines.isEmpty()
               ? Text()
               : Text::lines(QList{Text::tr("You have switched these outputs on, and they will stay on:")} + lines);
}

static Text titlesWithEdits(const QList<LiveModule*>& modules) {
    QList<Text> titles;
    for (LiveModule* module : modules) {
        if (module->draft().hasUnsavedEdits())
            titles << Text::plain(module->setup().title());
    }
    return Text::list(titles);
}

Text unwrittenEditsWarning(const QList<LiveModule*>& modules) {
    const Text titles = titlesWithEdits(modules);
    return titles.isEmpty() ? Text()
                            : Text::tr("These modules have parameter edits that are not written: %1. Save the project "
                                       "to keep the edits for next time.")
                                  .arg(titles);
}

Text leavingWarning(const QList<LiveModule*>& modules) {
    const Text titles = titlesWithEdits(modules);
    return Text::lines(
        {titles.isEmpty()
             ? Text()
             : Text::tr("These modules have parameter edits that are neither written nor saved, and will be lost: %1.")
                   .arg(titles),
         outputsLeftOnWarning(modules), silenceWarningFor(modules)});
}

} // namespace ferrule
