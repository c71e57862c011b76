#include "app/cli/command.h"
#include "devices/model/descriptor/descriptor.h"

namespace ferrule {

namespace {

Exit checkDescriptor(Invocation& call) {
    const JsonNode document = JsonNode::load(call.argument(0));
    QJsonArray models;
    for (const ModelPtr& model : readDescriptor(document)) {
        if (const ModelPtr known = call.catalog().find(model->id); known && known->userDescriptor.isEmpty())
            printNotice(Text::tr("In your descriptor folder, this file will replace the built-in %1.").arg(model->id));
        models << QJsonObject{{"id", model->id},
                              {"channels", model->channelSummary()},
                              {"keys", QJsonArray::fromStringList(model->keys())}};
        if (!call.wantsJson())
            print(Text::tr("%1 is valid. Points: %2. %3")
                      .arg(model->id, model->points.size(), model->channelSummary())
                      .shown());
    }
    if (call.wantsJson())
        printJson({{"models", models}});
    return Exit::Done;
}

} // namespace

Command checkCommand() {
    return {"check", "FILE", Text::tr("Check a descriptor."), {}, 1, 1, checkDescriptor};
}

} // namespace ferrule
