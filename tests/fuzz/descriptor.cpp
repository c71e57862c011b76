#include "devices/model/descriptor/descriptor.h"
#include "core/text/encoding.h"
#include "devices/module/snapshot.h"
#include "devices/simulator/simulated_module.h"

using namespace ferrule;

/// A descriptor is refused with an Error, or gives a model that can be simulated and read.
extern "C" int LLVMFuzzerTestOneInput(const quint8* data, size_t size) {
    const auto text = decodeFileText(QByteArray(reinterpret_cast<const char*>(data), static_cast<qsizetype>(size)));
    QList<ModelPtr> models;
    try {
        models = readDescriptor(JsonNode::parse(text.value_or(QString()), "fuzz"));
    } catch (const Error&) {
        return 0;
    }
    const Model& model = *models.constFirst();
    SimulatedModule module(models.constFirst(), 1, model.line.factory);
    RawReading reading;
    for (const Span& span : planFor(model, model.keys(), {})) {
        const Request request = readRequest(1, span);
        const QByteArray pdu = module.answer(request, Clock::now()).value();
        reading.add(model, span, {.fault = checkReply(request, pdu), .pdu = pdu});
    }
    const Snapshot snapshot = interpret(model, model.keys(), reading);
    if (snapshot.values.size() + snapshot.errors.size() != model.points.size())
        std::abort();
    return 0;
}
