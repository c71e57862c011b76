#include "devices/project/scaling_choice.h"

namespace ferrule {

ScalingChoice::ScalingChoice(const ModuleSetup& module, QString channel, Values parameters, Wanted asked)
    : m_channel(std::move(channel)), m_present(std::move(parameters)), m_asked(std::move(asked)) {
    const Model& model = *module.model;
    const ScalingRequest& request = m_asked.request;
    if (request.low == request.high || m_asked.readings.gain == 0)
        throw Error(Text::tr("The two ends of the scaling are the same."));
    if (scalingMethodOf(model, m_channel) == ScalingMethod::None) {
        m_whyNotInModule = Text::tr("The module has no scaling registers.");
    } else if (!m_asked.keepsOutOfModule) {
        try {
            m_inModule = planScaling(model, m_channel, request, m_asked.correction);
            m_wanted = m_inModule->parameters;
            return;
        } catch (const Error& error) {
            m_whyNotInModule = error.text();
        }
    }
    m_local = {m_asked.readings, ChannelScale::of(module, m_channel, m_present).unit,
               Linear::spanning(request.low, request.high), request.unit};
    if (const Point* chooser = model.find(Purpose::Range, m_channel)) {
        m_wanted.insert(chooser->key, request.range);
        const SignalRange* range = model.rangeOf(m_channel, m_wanted);
        if (range == nullptr)
            throw Error(Text::tr("The %1 cannot be set to %2.").arg(model.id, request.range));
        m_local.input = Linear::spanning(range->low, range->high);
        m_local.inputUnit = range->unit;
    }
}

Text ScalingChoice::place() const {
    return m_inModule ? Text::tr("The scaling will be stored in the module.")
                      : Text::sentences(
                            {m_whyNotInModule,
                             Text::tr("The scaling will be done on this PC. A PLC still reads the unscaled value.")});
}

void ScalingChoice::describeIn(ModuleSetup& module) const {
    if (m_inModule) {
        m_inModule->describeIn(module, m_channel, m_asked.request, m_present);
        module.hardware.noteCorrection(m_channel, m_asked.correction);
    } else {
        setLocalScaling(module, m_channel, m_local, m_present);
    }
    module.plan.set(m_wanted);
    if (m_inModule)
        module.plan.remove(coefficientKeys(*module.model, m_channel));
}

bool isScalable(const Model& model, const QString& key) {
    const Point& point = model.point(key);
    const bool isAnalogOutput = point.role == Role::Output && model.channel(key) != nullptr;
    return (point.role == Role::Live || isAnalogOutput) && point.isNumber() && point.purpose == Purpose::None;
}

} // namespace ferrule
