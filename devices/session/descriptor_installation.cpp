#include "devices/session/descriptor_installation.h"

#include "core/files/text_file.h"
#include "devices/model/descriptor/descriptor.h"
#include "devices/model/descriptor/own_descriptor.h"
#include "devices/model/import/import.h"

#include <QDir>

namespace ferrule {

namespace {

QJsonObject withoutVersion(QJsonObject descriptor) {
    descriptor.remove("format");
    descriptor.remove("$schema");
    return descriptor;
}

} // namespace

bool isMeantAsDescriptor(const JsonNode& document) {
    // Projects have buses, and records and parameter files name their model.
    return !document["buses"].exists() && !document["model"].exists() &&
           (document["id"].exists() || document["models"].exists() || document["points"].exists() ||
            document["channels"].exists());
}

DescriptorInstallation::DescriptorInstallation(UserDescriptors& descriptors, const QString& path)
    : m_descriptors(&descriptors), m_text(readTextFile(path)) {
    const JsonNode document = JsonNode::parse(m_text, QDir::toNativeSeparators(path));
    m_content = document.value().toObject();
    m_ids = idsOf(readDescriptor(document));
}

DescriptorInstallation::Rivals DescriptorInstallation::rivals() const {
    const QMap<QString, QJsonObject> files = m_descriptors->filesOf(m_ids);
    Rivals found;
    for (const auto& [path, content] : files.asKeyValueRange()) {
        QStringList others = modelIdsIn(content);
        others.removeIf([this](const QString& id) { return m_ids.contains(id, Qt::CaseInsensitive); });
        if (!others.isEmpty())
            throw Error(Text::tr("This descriptor cannot replace %1, which also describes %2. Give the new model "
                                 "another id, or remove it from that file.")
                            .arg(QDir::toNativeSeparators(path), others.join(", ")));
        if (withoutVersion(content) == withoutVersion(m_content) && content["format"].toInt() <= descriptorFormat)
            found.same = path;
        else
            found.different << path;
    }
    return found;
}

Text DescriptorInstallation::question() const {
    const Rivals found = rivals();
    if (!found.different.isEmpty())
        return Text::tr("This computer already has a different descriptor of %1. If you replace it, all modules of "
                        "that model use the new one. A copy of the old one is kept.")
            .arg(m_ids.join(", "));
    QStringList builtIn = m_ids;
    builtIn.removeIf([](const QString& id) { return !Catalog::builtIn().find(id); });
    return builtIn.isEmpty() || !found.same.isEmpty()
               ? Text()
               : Text::tr("Ferrule has a built-in descriptor of %1. If you replace it, all modules of that model use "
                          "the new one. To get the built-in one back, remove the new file from the descriptor folder.")
                     .arg(builtIn.join(", "));
}

Text DescriptorInstallation::install() const {
    const Rivals found = rivals();
    if (!found.same.isEmpty() && found.different.isEmpty())
        return Text::tr("The descriptor of %1 is installed already.").arg(m_ids.join(", "));
    QList<Text> done{Text::tr("The descriptor of %1 is installed.").arg(m_ids.join(", "))};
    for (const QString& old : found.different)
        done << Text::tr("The old one is kept as %1.").arg(QDir::toNativeSeparators(keepOldDescriptor(old)));
    const QString target =
        found.same.isEmpty() ? found.different.value(0, m_descriptors->newPathOf(m_ids.constFirst())) : found.same;
    saveTextFile(target, m_text.toUtf8());
    for (const QString& old : found.different) {
        if (old != target)
            removeFile(old);
    }
    m_descriptors->reload();
    return Text::sentences(done);
}

} // namespace ferrule
