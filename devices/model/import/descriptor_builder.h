#pragma once

#include "devices/model/import/imported_device.h"
#include "devices/model/point.h"

#include <QJsonObject>

namespace ferrule {

/// A guess from its name. A wrong one must be harmless: what may move a module or its outputs stays out of parameter
/// files.
Role roleOf(const ImportedPoint& point);

/// Makes a descriptor of the points: numbered ones become channels, and each gets a key and a role. The loader has yet
/// to check the result.
QJsonObject buildDescriptor(const QString& id, const ImportedDevice& device);

/// With an id for each, made of its label.
QJsonArray choicesToJson(const QList<ImportedChoice>& choices);
/// An id that is another choice's name or id gives way to one made of its code.
QJsonArray withPlainIds(const QJsonArray& choices);

/// "3", "8-11" or "0,4".
QString bitsOf(quint16 mask);

} // namespace ferrule
