#include "devices/operation/explore/block_finder.h"

#include <array>

namespace ferrule {

namespace {

/// The sizes of values that may have to be read whole. The usual ones come twice, in case a frame is lost.
constexpr std::array widthsAtEdge{1, 2, 4, 3, 5, 6, 8, 10, 16, 1, 2};
/// A device that serves all of these answers everywhere. Its blocks are then what differs from their content.
constexpr std::array unlikelyAddresses{0xB6D2, 0x6A52, 0xE4B6};
constexpr int largestPage = 32;
/// An endless table's first addresses are listed even while they hold nothing, as open contacts do.
constexpr int alwaysListed = 16;
constexpr int listedWithoutFiller = 128;
constexpr int widestGapInBlock = 8;

} // namespace

bool BlockFinder::isKnown(const Span& span) const {
    return std::ranges::any_of(std::as_const(m_map.reads), [&](const Span& read) { return read.overlaps(span); });
}

Span BlockFinder::blockOf(const Span& span) const {
    const QList<Span> blocks = m_map.blocks();
    return *std::ranges::find_if(blocks, [&](const Span& block) { return block.overlaps(span); });
}

void BlockFinder::add(const Span& read) {
    m_map.reads.removeIf([&](const Span& old) { return read.contains(old); });
    m_map.reads.insert(std::ranges::upper_bound(std::as_const(m_map.reads), read) - m_map.reads.cbegin(), read);
}

std::optional<Span> BlockFinder::findAt(const Span& read) {
    if (!m_endless.contains(read.table)) {
        if (isKnown(read) || !m_device.serves(read))
            return std::nullopt;
        studyTable(read);
    }
    if (const auto endless = m_endless.find(read.table); endless != m_endless.end())
        return findInPage(endless->second, read);
    m_map.keepsValuesWhole =
        m_map.keepsValuesWhole || (read.count > 1 && !m_device.serves({read.table, read.address, 1}));
    add(read);
    if (m_map.reads.size() == 1)
        m_begun();
    grow(read, true);
    grow(read, false);
    joinReads(blockOf(read));
    return blockOf(read);
}

void BlockFinder::grow(Span last, bool isUpwards) {
    const auto next = [&](int count) { return Span{last.table, isUpwards ? last.end() : last.address - count, count}; };
    const auto take = [&](const Span& read, const Span& added) {
        if (read.address < 0 || read.end() > addressCount || read.count > largestRead(read.table) || isKnown(added) ||
            !m_device.serves(read))
            return false;
        add(last = read);
        return true;
    };
    const auto takeNext = [&](int count) { return take(next(count), next(count)); };
    for (int stride = 2, inARow = 1; !isKnown(next(1));) {
        if (stride > 1 && takeNext(stride)) {
            stride = ++inARow > 1 ? std::min(2 * stride, largestRead(last.table)) : stride;
        } else if (stride > 1) {
            stride /= 2;
            inARow = 0;
        } else if (std::ranges::any_of(widthsAtEdge, [&](int width) {
                       return (width == 1 || !holdsBits(last.table)) && takeNext(width);
                   })) {
            m_map.keepsValuesWhole = m_map.keepsValuesWhole || last.count > 2;
            stride = ++inARow > 1 ? 2 * last.count : 1;
        } else if (!isUpwards || !take({last.table, last.address, last.count + 1}, next(1))) {
            // That was for a device that serves a block only from its start.
            return;
        }
    }
}

void BlockFinder::joinReads(const Span& block) {
    QList<Span> parts = m_map.reads;
    parts.removeIf([&](const Span& read) { return !block.contains(read); });
    Span joint = parts.constFirst();
    for (const Span& part : parts.mid(1)) {
        const Span both{joint.table, joint.address, joint.count + part.count};
        const int most =
            holdsBits(both.table) ? largestRead(both.table) : m_map.largestRead.value_or(largestRead(both.table));
        const bool isTried = both.count <= most;
        if (isTried && m_device.serves(both)) {
            add(joint = both);
            continue;
        }
        if (isTried && !holdsBits(both.table) && !m_device.serves(both))
            findLargestRead(joint, both.count);
        joint = part;
    }
}

void BlockFinder::findLargestRead(const Span& served, int refusedCount) {
    int largest = served.count;
    for (const Span& read : std::as_const(m_map.reads))
        largest = holdsBits(read.table) ? largest : std::max(largest, read.count);
    // Then it was not refused for its length.
    if (largest >= refusedCount)
        return;
    while (refusedCount - largest > 1) {
        const int count = (largest + refusedCount) / 2;
        // A read one shorter would end between two values, if this one ends inside a value.
        const bool isServed = m_device.serves({served.table, served.address, count}) ||
                              (count + 1 < refusedCount && m_device.serves({served.table, served.address, count + 1}));
        (isServed ? largest : refusedCount) = count;
    }
    m_map.largestRead = largest;
}

void BlockFinder::studyTable(const Span& served) {
    const auto isServed = [&](int count) {
        return std::ranges::all_of(unlikelyAddresses, [&](int address) {
            return m_device.serves({served.table, address, count});
        });
    };
    if (!m_studied.insert(served.table).second || !isServed(served.count))
        return;
    EndlessTable& table = m_endless[served.table];
    for (table.pageSize = largestPage; table.pageSize > 1 && !isServed(table.pageSize);)
        table.pageSize /= 2;
    Words words;
    for (const int address : unlikelyAddresses)
        words += m_device.read({served.table, address, table.pageSize}).value_or(Words());
    if (!words.isEmpty() && words.count(words.constFirst()) == words.size())
        table.filler = words.constFirst();
    if (!m_map.endlessTables.contains(served.table))
        m_map.endlessTables << served.table;
    addInUse(table, {served.table, 0, table.filler ? alwaysListed : listedWithoutFiller});
}

std::optional<Span> BlockFinder::findInPage(EndlessTable& table, const Span& read) {
    const Span page{read.table, read.address / table.pageSize * table.pageSize, table.pageSize};
    if (!table.filler || !table.pagesSeen.insert(page.address).second)
        return std::nullopt;
    const Words words = m_device.read(page).value_or(Words());
    std::optional<Span> inUse;
    for (int offset = 0; offset < words.size(); ++offset) {
        if (words[offset] != table.filler)
            addInUse(table, inUse.emplace(Span{page.table, page.address + offset, 1}));
    }
    return inUse ? std::optional(blockOf(*inUse)) : std::nullopt;
}

void BlockFinder::addInUse(const EndlessTable& table, const Span& span) {
    // Whole pairs, since half of a 32-bit value is often 0.
    int first = span.address / 2 * 2;
    int end = (span.end() + 1) / 2 * 2;
    const Span reach{span.table, first - widestGapInBlock - 1, end - first + 2 * (widestGapInBlock + 1)};
    for (const Span& block : m_map.blocks()) {
        first = block.overlaps(reach) ? std::min(first, block.address) : first;
        end = block.overlaps(reach) ? std::max(end, block.end()) : end;
    }
    m_map.reads.removeIf([&](const Span& old) { return old.overlaps({span.table, first, end - first}); });
    for (; first < end; first += table.pageSize)
        add({span.table, first, std::min(table.pageSize, end - first)});
}

} // namespace ferrule
