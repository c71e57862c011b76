#include "devices/descriptor/catalog.h"

#include "core/input/typed_input.h"
#include "devices/descriptor/descriptor.h"

#include <QDir>

namespace ferrule {

namespace {

QFileInfoList descriptorsIn(const QString& folder) {
    return QDir(folder).entryInfoList({"*.json"}, QDir::Files, QDir::Name);
}

} // namespace

Catalog Catalog::builtIn() {
    Catalog catalog;
    for (const QFileInfo& file : descriptorsIn(":/descriptors"))
        catalog.m_models << readDescriptor(JsonNode::load(file.filePath()), Origin::BuiltIn);
    return catalog;
}

QList<Error> Catalog::addFolder(const QString& folder) {
    QList<Error> problems;
    for (const QFileInfo& file : descriptorsIn(folder)) {
        try {
            const JsonNode document = JsonNode::load(file.filePath());
            Catalog grown = *this;
            for (const ModelPtr& added : readDescriptor(document))
                document["id"].placing([&] { grown.add(added); });
            *this = grown;
        } catch (const Error& error) {
            problems << error;
        }
    }
    return problems;
}

void Catalog::add(const ModelPtr& model) {
    if (find(model->id))
        throw Error(Text::tr("There is already a model “%1”. Give this one another id.").arg(model->id));
    m_models << model;
}

void Catalog::put(const ModelPtr& model) {
    const ModelPtr known = find(model->id);
    if (!known)
        m_models << model;
    else if (!known->isSameAs(*model))
        m_models.replace(m_models.indexOf(known), model);
}

ModelPtr Catalog::find(const QString& id) const {
    const QString wanted = normalised(id);
    for (const ModelPtr& known : m_models) {
        if (known->id.compare(wanted, Qt::CaseInsensitive) == 0)
            return known;
    }
    return nullptr;
}

ModelPtr Catalog::model(const QString& id) const {
    ModelPtr found = find(id);
    if (!found)
        throw Error(Text::tr("The model “%1” is not known. “ferrule-cli models” lists the known ones.").arg(id));
    return found;
}

QStringList idsOf(const QList<ModelPtr>& models) {
    QStringList ids;
    for (const ModelPtr& model : models)
        ids << model->id;
    return ids;
}

} // namespace ferrule
