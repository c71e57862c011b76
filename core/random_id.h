#pragma once

#include <QString>
#include <QUuid>

namespace ferrule {

/// Twelve hexadecimal digits that no other computer will come up with.
inline QString randomId() {
    return QUuid::createUuid().toString(QUuid::Id128).left(12);
}

} // namespace ferrule
