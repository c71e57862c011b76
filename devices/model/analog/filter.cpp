#include "devices/model/analog/filter.h"

#include <cmath>

namespace ferrule {

FilterSettings FilterSettings::of(const Model& model, const QString& channel, const Values& values) {
    const auto inForce = [&](Purpose purpose) {
        const Point* point = model.find(purpose, channel);
        if (point == nullptr ||
            (point->condition && valueIn(values, point->condition->key) != Value(point->condition->choice)))
            return 1.0;
        return numberIn(values, point->key).value_or(1);
    };
    constexpr double slowest = 1e-9;
    return {static_cast<int>(std::clamp(inForce(Purpose::AverageLength), 1.0, 65535.0)),
            std::clamp(inForce(Purpose::Lowpass), slowest, 1.0)};
}

double FilterSettings::samplesToSettle(double remainder) const {
    return averageLength + (lowpass < 1 ? std::log(remainder) / std::log(1 - lowpass) : 0);
}

double Filter::next(double sample, const FilterSettings& settings) {
    m_window.push_back(sample);
    m_sum += sample;
    for (; std::ssize(m_window) > settings.averageLength; m_window.pop_front())
        m_sum -= m_window.front();
    const double mean = m_window.size() == 1 ? sample : m_sum / static_cast<double>(m_window.size());
    m_output = m_output.value_or(mean) * (1 - settings.lowpass) + mean * settings.lowpass;
    return *m_output;
}

} // namespace ferrule
