#include "devices/model/descriptor/model_check.h"

#include "core/modbus/wording.h"
#include "devices/model/write_function.h"

namespace ferrule {

namespace {

void checkFunctions(const Model& model, const Point& point, const JsonNode& origin) {
    if (!model.functions.contains(readFunction(point.span().table))) {
        origin.fail(Text::tr("Reading this point needs function %1, which is not among the function codes.")
                        .arg(static_cast<int>(readFunction(point.span().table))));
    }
    if (!holdsBits(point.span().table) && point.span().count > model.readRules.largestRead)
        origin.fail(Text::tr("The value is longer than “largest_read”."));
    const bool isWritten =
        point.role == Role::Output || point.role == Role::Parameter || point.role == Role::Communication;
    if (isWritten && !writeFunctionFor(model, {&point}, point.writtenField().span))
        origin.fail(Text::tr("None of the function codes can write %1.").arg(describe(point.writtenField().span)));
}

bool hasOnlyChoices(const Point& point, const QStringList& ids) {
    return std::ranges::all_of(point.choices, [&](const Choice& choice) { return ids.contains(choice.id); });
}

bool suitsPurpose(const Point& point) {
    switch (point.purpose) {
    case Purpose::None:
    case Purpose::SerialNumber:
    case Purpose::Firmware:
        return true;
    case Purpose::Range:
    case Purpose::Filter:
    case Purpose::OnTimeout:
        return point.isChoice();
    case Purpose::Parity:
        return point.choices.size() == parityIds().size() && hasOnlyChoices(point, parityIds());
    case Purpose::FrameFormat:
        return point.isChoice() && hasOnlyChoices(point, formatIds(FrameFormat::all()));
    case Purpose::AllowNegative:
    case Purpose::Pulse:
    case Purpose::PowerOn:
        return point.isSwitch();
    case Purpose::Baud:
        return point.isNumber() || point.isChoice();
    default:
        return point.isNumber();
    }
}

void checkReferences(const Model& model, const Point& point, const JsonNode& origin) {
    if (!point.rangeKey.isEmpty()) {
        const Point* chooser = model.find(point.rangeKey);
        const auto hasRange = [](const Choice& choice) { return choice.range.has_value(); };
        if (!point.isNumber() || chooser == nullptr || !chooser->isChoice() ||
            !std::all_of(chooser->choices.begin(), chooser->choices.end(), hasRange))
            origin["range_from"].fail(Text::tr("This must name a point whose choices all have a range."));
    }
    if (point.condition) {
        const Point* other = model.find(point.condition->key);
        if (other == nullptr || other->choice(point.condition->choice) == nullptr)
            origin["when"].fail(Text::tr("This must name a point and one of its choices."));
    }
    if (!suitsPurpose(point))
        origin["purpose"].fail(Text::tr("This kind of value does not suit the point."));
    const Channel* channel = point.name.isEmpty() ? model.channel(point.channel) : nullptr;
    if (channel != nullptr && (!(channel->isAnalog() ? point.isNumber() : point.isSwitch()) ||
                               point.role != (channel->isOutput() ? Role::Output : Role::Live)))
        origin.fail(Text::tr("The type or role of a channel's own value does not fit the channel's kind."));
}

/// Two points in the same bits would write over each other.
class BitOwners {
public:
    void claim(const Point& point, const JsonNode& origin) {
        const Field& field = point.field();
        const quint16 mask = field.mask != 0 ? field.mask : 0xFFFF;
        for (int address = field.span.address; address < field.span.end(); ++address) {
            QList<const Point*>& owners = m_owners[static_cast<int>(field.span.table) * addressCount + address];
            for (const Point* owner : std::as_const(owners)) {
                const bool bothLive = owner->role == Role::Live && point.role == Role::Live;
                if (!bothLive && (owner->field().mask == 0 || (owner->field().mask & mask) != 0))
                    origin["address"].fail(
                        Text::tr("%1 lies in the same register bits as %2.").arg(point.key, owner->key));
            }
            owners << &point;
        }
    }

private:
    QHash<int, QList<const Point*>> m_owners;
};

} // namespace

void checkModel(const Model& model, const QList<JsonNode>& origins) {
    BitOwners owners;
    for (qsizetype index = 0; index < model.points.size(); ++index) {
        checkFunctions(model, model.points[index], origins[index]);
        checkReferences(model, model.points[index], origins[index]);
        owners.claim(model.points[index], origins[index]);
    }
}

} // namespace ferrule
