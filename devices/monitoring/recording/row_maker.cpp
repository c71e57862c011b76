#include "devices/monitoring/recording/row_maker.h"

namespace ferrule {

RowMaker::RowMaker(const QString& port, const ModuleSetup& module, const QStringList& keys, const Values& parameters,
                   Numbers numbers, const std::optional<ValueQualifiers>& qualifiers)
    : m_series{0, port, module.address, module.model->id, module.name, {}},
      m_commanded(qualifiers.value_or(ValueQualifiers()).onlyCommanded),
      // When listening, gaps are found from the master's cycle, not from a pause.
      m_longestPause(qualifiers ? std::numeric_limits<qint64>::max() : (module.interval * 3 + 10s).count()) {
    for (const QString& key : keys) {
        const Point& point = module.model->point(key);
        if (!point.isSwitch() && !point.isNumber())
            continue;
        const ShownQuantity& shown =
            m_quantities.emplace_back(qualifiers && qualifiers->isRaw(key) ? ShownQuantity::raw(module, key)
                                      : numbers == Numbers::AsShown        ? ShownQuantity(module, key, parameters)
                                                                    : ShownQuantity::ofModule(module, key, parameters));
        const Text& mark = m_marks.emplace_back(
            qualifiers ? qualifiers->markOf(key, qualifiers->onlyCommanded.contains(key)) : Text());
        m_series.columns << Column{key,
                                   mark.isEmpty() ? module.channelTitle(key)
                                                  : Text::tr("%1 (%2)").arg(module.channelTitle(key), mark),
                                   markedName(module.channels.value(key).name, mark),
                                   shown.quantity().unit,
                                   shown.decimals(),
                                   point.isSwitch()};
    }
}

bool RowMaker::measuresLike(const RowMaker& other) const {
    return isOfSamePlace(other) && m_marks == other.m_marks &&
           std::ranges::equal(m_quantities, other.m_quantities, &ShownQuantity::measuresLike);
}

bool RowMaker::isOfSamePlace(const RowMaker& other) const {
    return m_series.port == other.m_series.port && m_series.address == other.m_series.address;
}

QList<double> RowMaker::carriedOver(const RowMaker& other, std::span<const double> values) const {
    QList<double> carried(m_quantities.size(), gap);
    for (qsizetype column = 0; column < std::min(m_quantities.size(), other.m_quantities.size()); ++column) {
        const QString& key = m_series.columns[column].key;
        if (m_quantities[column].measuresLike(other.m_quantities[column]) &&
            m_commanded.contains(key) == other.m_commanded.contains(key))
            carried[column] = values[column];
    }
    return carried;
}

QList<Row> RowMaker::rowsFor(qint64 time, const Values& values) {
    QList<Row> rows;
    if (m_lastTime && time - *m_lastTime > m_longestPause)
        rows << Row{*m_lastTime + 1, QList<double>(m_quantities.size(), gap)};
    m_lastTime = std::max(time, m_lastTime.value_or(0) + 1);
    Row row{*m_lastTime, {}};
    for (qsizetype column = 0; column < m_quantities.size(); ++column) {
        const QString& key = m_series.columns[column].key;
        const auto shown = m_quantities[column].valueAmong(values);
        row.values << (shown ? m_quantities[column].withResolvedDigits(*shown) : gap);
        if (const Value value = values.value(key);
            std::holds_alternative<QString>(value) && m_quantities[column].isUnconverted())
            row.digits.insert(column, std::get<QString>(value));
    }
    return rows << row;
}

} // namespace ferrule
