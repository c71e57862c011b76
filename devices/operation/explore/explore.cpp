#include "devices/operation/explore/explore.h"

#include "core/modbus/wording.h"
#include "devices/model/descriptor/descriptor.h"
#include "devices/model/import/named_value.h"
#include "devices/operation/explore/block_finder.h"
#include "devices/operation/explore/identification.h"
#include "devices/operation/explore/likely_reads.h"
#include "devices/operation/explore/sweep_file.h"

#include <deque>

namespace ferrule {

namespace {

constexpr std::array sweepOrder{Table::Holding, Table::Input, Table::Coil, Table::Discrete};
/// More than can pass for missing before the prober notices that the device has gone.
constexpr int addressesTriedAgain = 32;

class Explorer {
public:
    Explorer(Prober& device, const Target& place, const ExploreOptions& options, const Job& job)
        : m_device(device), m_options(options), m_job(job), m_file(options.dataFolder, place) {}

    DeviceMap run() {
        const auto resumed = m_options.sweepsAll ? resume() : std::nullopt;
        if (!resumed)
            tryLikelyReads();
        if (m_options.sweepsAll)
            sweep(resumed.value_or(Span{sweepOrder[0], 0}));
        m_device.requirePresent();
        m_map.isSwept = m_options.sweepsAll;
        return map();
    }

private:
    const DeviceMap& map() {
        m_map.ignoresWhatItLacks = m_device.ignoresWhatItLacks();
        m_map.requests = m_device.requests();
        return m_map;
    }

    bool lacks(Table table) {
        if (m_device.lacks(table) && !m_map.lackingTables.contains(table))
            m_map.lackingTables << table;
        return m_map.lackingTables.contains(table);
    }

    /// A block's surroundings are tried next, since blocks come in groups.
    void tryRead(const Span& read) {
        const qsizetype endless = m_map.endlessTables.size();
        const auto block = lacks(read.table) ? std::nullopt : m_finder.findAt(read);
        if (block || endless != m_map.endlessTables.size())
            m_options.found(map());
        const QList<Span> around = block ? readsAround(*block) : QList<Span>();
        m_surroundings.insert(m_surroundings.end(), around.begin(), around.end());
        for (const Span& doubtful : m_device.takeDoubtful()) {
            m_tried.erase(doubtful);
            m_surroundings.push_front(doubtful);
        }
    }

    void tryOnce(const Span& read) {
        if (m_tried.insert(read).second)
            tryRead(read);
    }

    void trySurroundings() {
        while (!m_surroundings.empty()) {
            const Span read = m_surroundings.front();
            m_surroundings.pop_front();
            tryOnce(read);
        }
    }

    void tryLikelyReads() {
        const QList<Span> roundest = roundestReads();
        const QList<Span> likely = roundest + roundReads();
        for (const Span& read : firstReads())
            tryOnce(read);
        m_map.identity = readIdentification(m_device);
        m_options.found(map());
        if (!m_device.hasAnswered())
            m_options.tell(Text::tr("No answer yet. Some devices ignore reads of registers that they lack, so more "
                                    "addresses are being tried."));
        for (int index = 0; index < likely.size(); ++index) {
            if (index % 16 == 0)
                m_job.report({index, static_cast<int>(likely.size()), Text::tr("Trying likely addresses…")});
            if (index == roundest.size() && !m_options.sweepsAll && m_map.identity.isEmpty())
                m_device.requirePresent();
            if (index < roundest.size() || !m_device.seemsToLack(likely[index].table))
                tryOnce(likely[index]);
            // Every round address first, so that each group of blocks shows early.
            if (index >= roundest.size())
                trySurroundings();
        }
    }

    /// Where an earlier sweep stopped, if the device still serves what that had found.
    std::optional<Span> resume() {
        const auto state = m_file.load();
        const auto isServed = [this](const Span& read) { return m_device.serves(read) || m_device.serves(read); };
        if (!state || !std::ranges::all_of(state->map.reads, isServed) ||
            readIdentification(m_device) != state->map.identity)
            return std::nullopt;
        m_map = state->map;
        for (const Span& read : state->map.reads)
            m_finder.studyTable(read);
        m_options.tell(Text::tr("Continuing the earlier search from %1.").arg(describe(state->next)));
        m_options.found(map());
        return state->next;
    }

    void keep(const Span& next) {
        const Span again{next.table, std::max(0, next.address - addressesTriedAgain)};
        if (!m_file.save({m_map, again}) && !std::exchange(m_hasFailedToSave, true))
            m_options.tell(
                Text::tr("The progress cannot be saved. If you stop, the search will start again from the beginning."));
    }

    void sweep(const Span& from) {
        const int total = static_cast<int>(sweepOrder.size()) * addressCount;
        const auto first = static_cast<int>(std::ranges::find(sweepOrder, from.table) - sweepOrder.begin());
        TimePoint nextSave;
        for (int step = first * addressCount + from.address; step < total; ++step) {
            const Span read{sweepOrder.at(step / addressCount), step % addressCount};
            if (Clock::now() >= nextSave) {
                nextSave = Clock::now() + 1s;
                keep(read);
                m_job.report({step, total, Text::tr("Trying every address: %1").arg(describe(read))});
            }
            try {
                sweepAt(read);
            } catch (const Error&) {
                keep(read);
                throw;
            }
        }
        m_file.remove();
    }

    void sweepAt(const Span& read) {
        // A block that is found but not yet grown would never be grown after a resume.
        const DeviceMap before = m_map;
        try {
            for (const int width : {1, 2, 4}) {
                // Four only for a device that has shown the need, or nothing else: each width takes as long again.
                const bool isNeeded = width < 4 || m_map.keepsValuesWhole || m_map.reads.isEmpty();
                if (width == 1 || (isNeeded && !holdsBits(read.table) && read.address + width <= addressCount))
                    tryRead({read.table, read.address, width});
            }
            trySurroundings();
        } catch (const Error&) {
            m_map = before;
            throw;
        }
    }

    Prober& m_device;
    const ExploreOptions& m_options;
    const Job& m_job;
    SweepFile m_file;
    DeviceMap m_map;
    BlockFinder m_finder{m_device, m_map, [this] { m_options.found(map()); }};
    std::set<Span> m_tried;
    std::deque<Span> m_surroundings;
    bool m_hasFailedToSave = false;
};

/// The shortest read from this address that the device serves. One register if it serves the read only as a whole.
Span valueAt(Prober& device, int address, const Span& read) {
    for (int width = 1; !holdsBits(read.table) && width <= std::min(16, read.end() - address); ++width) {
        const Span value{read.table, address, width};
        if (device.serves(value) || (width == 1 && device.serves(value)))
            return value;
    }
    return {read.table, address, 1};
}

} // namespace

DeviceMap explore(Prober& device, const Target& place, const ExploreOptions& options, const Job& job) {
    return Explorer(device, place, options, job).run();
}

QJsonObject describeExplored(Prober& device, const Target& place, const DeviceMap& map, const QString& id) {
    qsizetype count = 0;
    for (const Span& read : map.reads)
        count += read.count;
    if (count > mostPoints)
        throw Error(Text::tr("A model has at most %1 points.").arg(mostPoints));
    QList<NamedValue> values;
    for (const Span& read : map.reads) {
        for (int address = read.address; address < read.end(); address = values.constLast().field.span.end()) {
            const Span span = valueAt(device, address, read);
            const QMap<int, DataType> types{
                {1, holdsBits(span.table) ? DataType::Bool : DataType::U16}, {2, DataType::U32}, {4, DataType::U64}};
            values << NamedValue{.field = {span, types.value(span.count, DataType::Text)}};
        }
    }
    QJsonObject descriptor = withValues(emptyDescriptor(id, place.address, place.line()), values);
    if (map.largestRead)
        descriptor["largest_read"] = *map.largestRead;
    return descriptor;
}

} // namespace ferrule
