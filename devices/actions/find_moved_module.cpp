#include "devices/actions/find_moved_module.h"

#include "devices/model/value_text.h"
#include "devices/module/identify.h"
#include "devices/module/presence.h"
#include "devices/module/reading.h"

namespace ferrule {

namespace {

/// Whether it holds another address or baud rate than it answers at.
bool awaitsRestart(const Target& found, const Job& job) {
    const auto holdsOther = [&](Purpose purpose, int used) {
        const Point* point = found.model->find(purpose);
        const auto held =
            point != nullptr ? valueIn(readPoints(found, {point->key}, job).values, point->key) : std::nullopt;
        return held && plainValue(*held) != QString::number(used);
    };
    return holdsOther(Purpose::Address, found.address) ||
           (found.place().baud && holdsOther(Purpose::Baud, found.line().baud));
}

} // namespace

void FindMovedModule::run(Operation& operation, const Job& job) {
    requireOpen(*m_origin.bus, job);
    const Endpoint port = m_origin.bus->settings().endpoint;
    const CommSettings origin{m_move.address, m_move.line};
    QList<CommSettings> places(m_move.destinations.crbegin(), m_move.destinations.crend());
    places << origin;
    const auto answers = [&](const CommSettings& place) {
        // Twice, so that one lost frame does not hide it.
        const Span probe = presenceProbeOf(*m_origin.model);
        return findPresence(m_origin.at(place), {probe, probe}, job).has_value();
    };
    const CommSettings end = places.constFirst();
    places.removeIf(std::not_fn(answers));
    // The module may mean another frame format by the code than its descriptor says.
    if (end.line.format != origin.line.format) {
        for (const LineSettings& line : linesInEveryFormat(*m_origin.model, end.line.baud)) {
            if (places.isEmpty() && answers({end.address, line}))
                places << CommSettings{end.address, line};
        }
    }
    if (places.isEmpty())
        throw Error(Text::tr("The module answers at none of its possible addresses. Check its power and cable, or "
                             "switch its power off and on."),
                    Error::Kind::Bus);
    const CommSettings found = places.constFirst();
    // The next spare may wait at the factory address. One module may also answer in two frame formats.
    if (const CommSettings other = places.constLast();
        !m_move.isSpare && (other.address != found.address || other.line.baud != found.line.baud))
        throw Error(Text::tr("Modules answer both at %1 and at %2. Disconnect the other module, and search again.")
                        .arg(found.inWords(port), other.inWords(port)),
                    Error::Kind::CheckFailed);
    const Target target = m_origin.at(found);
    confirmModel(target, job);
    if (const Point* serial = target.model->find(Purpose::SerialNumber))
        m_serialNumber = serialNumberIn(*target.model, readPoints(target, {serial->key}, job).values);
    m_found = found;

    const bool isSpareInPlace = m_move.isSpare && m_move.destinations.contains(found);
    const bool hasYetToMove = awaitsRestart(target, job);
    m_outcome = Text::sentences(
        {Text::tr("The %1 answers at %2.").arg(m_move.model, found.inWords(port)),
         hasYetToMove ? Text::tr("The module has stored the new setting. Switch its power off and on to use it.")
                      : Text(),
         m_move.isSpare
             ? Text::tr("The module does not have its parameters yet. Run the replacement or bench mode again.")
             : Text()});
    operation.takeOverMove(m_move);
    if (!isSpareInPlace && !hasYetToMove)
        operation.finishMove(found);
    if (!m_move.isSpare)
        operation.gate().followModule(m_move.place(), found.address, found.line);
    if (!m_move.isSpare || isSpareInPlace)
        noteOutcome([] {});
}

void FindMovedModule::commit(Project& project) {
    const BusSetup* known = project.busOn(m_origin.bus->settings().port());
    const BusSetup bus = known != nullptr ? *known : BusSetup();
    // A spare has come to the place of the module that it replaces. Any other has left its own.
    const CommSettings listed =
        m_move.isSpare ? m_move.destinations.constLast() : CommSettings{m_move.address, m_move.line};
    for (const ModuleSetup& module : bus.modules) {
        if (module.model->id != m_move.model || module.address != listed.address ||
            (bus.settings.controlsLineSettings() && bus.lineOf(module).baud != listed.line.baud))
            continue;
        if (m_move.isSpare) {
            // The interrupted replacement may have listed it already.
            if (module.formerHardware.isEmpty() || module.hardware.since < m_move.time ||
                areOtherHardware(m_serialNumber, module.hardware.serialNumber))
                project.module(module.id).takeSpare(m_serialNumber);
        } else if (m_found != listed) {
            // The user may have listed it at its new place already.
            if (m_found.address != listed.address || m_found.line.baud != listed.line.baud)
                bus.requireFree(m_found.address, m_found.line);
            project.moveModule(module.id, m_found.address, m_found.line);
        }
    }
}

} // namespace ferrule
