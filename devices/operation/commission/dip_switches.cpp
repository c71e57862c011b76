#include "devices/operation/commission/dip_switches.h"

#include "core/error.h"

namespace ferrule {

namespace {

void setNumber(DipPositions& positions, const QList<int>& switches, qsizetype number) {
    for (auto position = switches.crbegin(); position != switches.crend(); ++position, number >>= 1)
        positions[*position - 1] = (number & 1) != 0;
}

int numberAt(const DipPositions& positions, const QList<int>& switches) {
    int number = 0;
    for (const int position : switches)
        number = number << 1 | (positions[position - 1] ? 1 : 0);
    return number;
}

int allOn(const QList<int>& switches) {
    return (1 << switches.size()) - 1;
}

} // namespace

DipPositions positionsFor(const Model& model, const DipSettings& settings) {
    const DipSwitches& dip = model.dip.value();
    const qsizetype baud = dip.baudValues.indexOf(settings.line.baud);
    const qsizetype format = dip.formatValues.indexOf(settings.line.format);
    if (settings.address < 0 || settings.address > allOn(dip.address) ||
        (dip.baud.isEmpty() ? settings.line.baud != model.line.factory.baud : baud < 0) ||
        (dip.format.isEmpty() ? settings.line.format != model.line.factory.format : format < 0))
        throw Error(Text::tr("The switches of the %1 cannot be set to address %2 at %3.")
                        .arg(model.id, settings.address, settings.line.toString()));
    DipPositions positions(dip.count);
    setNumber(positions, dip.address, settings.address);
    setNumber(positions, dip.baud, baud);
    setNumber(positions, dip.format, format);
    setNumber(positions, dip.termination, settings.termination == true ? allOn(dip.termination) : 0);
    return positions;
}

DipSettings settingsFrom(const Model& model, const DipPositions& positions) {
    const DipSwitches& dip = model.dip.value();
    DipSettings settings{numberAt(positions, dip.address),
                         {dip.baudValues.value(numberAt(positions, dip.baud), model.line.factory.baud),
                          dip.formatValues.value(numberAt(positions, dip.format), model.line.factory.format)}};
    const int termination = numberAt(positions, dip.termination);
    if (!dip.termination.isEmpty() && (termination == 0 || termination == allOn(dip.termination)))
        settings.termination = termination != 0;
    return settings;
}

Text problemWith(const Model& model, const DipPositions& positions) {
    const DipSettings settings = settingsFrom(model, positions);
    const bool isHalfTerminated = !model.dip.value().termination.isEmpty() && !settings.termination;
    return Text::sentences(
        {settings.address == 0 ? Text::tr("Address 0 is for broadcasts: the module would never answer.") : Text(),
         isHalfTerminated ? Text::tr("The termination switches must be all ON or all OFF.") : Text()});
}

Text positionsInWords(const DipPositions& positions) {
    QList<Text> on;
    for (qsizetype index = 0; index < positions.size(); ++index) {
        if (positions[index])
            on << Text::plain(QString::number(index + 1));
    }
    return on.isEmpty() ? Text::tr("all OFF") : Text::tr("ON: %1; the rest OFF").arg(Text::list(on));
}

Text changeInWords(const Model& model, const DipSettings& wanted) {
    const Text positions = positionsInWords(positionsFor(model, wanted));
    QList<Text> termination;
    for (const int number : model.dip->termination)
        termination << Text::plain(QString::number(number));
    return termination.isEmpty()
               ? positions
               : Text::tr("%1. Leave the termination switch, %2, as it is").arg(positions, Text::list(termination));
}

} // namespace ferrule
