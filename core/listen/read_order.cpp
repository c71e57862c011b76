#include "core/listen/read_order.h"

namespace ferrule {

namespace {

constexpr qsizetype mostKnownReads = 4096;
// One lost frame must not unsettle an order that has held for a few cycles.
constexpr int settledConfidence = 3;
constexpr int fullConfidence = 9;
constexpr int confidenceLost = 2;

} // namespace

ReadOrder::Key ReadOrder::keyOf(int unit, QByteArrayView pdu) {
    constexpr qsizetype readSize = 5;
    if (pdu.size() != readSize || static_cast<Function>(byteAt(pdu, 0)) > Function::ReadInputRegisters)
        return 0;
    Key key = unit;
    for (qsizetype index = 0; index < readSize; ++index)
        key = key << 8 | static_cast<Key>(byteAt(pdu, index));
    return key;
}

quint32 ReadOrder::shapeOf(Key read) {
    const auto unitAndFunction = static_cast<quint32>(read >> 32);
    const auto count = static_cast<quint16>(read);
    const bool isOfBits = static_cast<Function>(unitAndFunction & 0xFF) <= Function::ReadDiscreteInputs;
    return unitAndFunction << 16 | (isOfBits ? (count + 7) / 8 : count);
}

bool ReadOrder::noteAsked(Key read) {
    if (read == 0 || read == m_last)
        return true;
    if (m_habits.size() >= mostKnownReads || m_shapes.size() >= mostKnownReads)
        *this = {};
    const quint32 shape = shapeOf(read);
    m_shapes.insert(shape, m_shapes.value(shape, read) == read ? read : 0);
    bool isInOrder = true;
    if (m_last != 0) {
        Habit& habit = m_habits[m_last];
        isInOrder = habit.successor == read || habit.confidence < settledConfidence;
        habit.confidence = habit.successor == read ? std::min(habit.confidence + 1, fullConfidence)
                                                   : habit.confidence - confidenceLost;
        if (habit.confidence <= 0)
            habit = {read, 1, habit.lastDelay};
    }
    m_last = read;
    return isInOrder;
}

std::optional<Micros> ReadOrder::noteAnswered(Key read, Micros delay) {
    return read == 0 ? std::nullopt : std::exchange(m_habits[read].lastDelay, delay);
}

ReadOrder::Key ReadOrder::afterSkippedTwin(Key read, bool isSuspect) const {
    const Habit habit = m_habits.value(read);
    const bool isTwinNext =
        habit.confidence >= (isSuspect ? 1 : settledConfidence) && shapeOf(habit.successor) == shapeOf(read);
    return isTwinNext ? m_habits.value(habit.successor).successor : 0;
}

} // namespace ferrule
