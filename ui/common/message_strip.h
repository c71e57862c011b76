#pragma once

#include "ui/common/banner.h"

namespace ferrule {

/// A place of their own for messages that come unasked. It keeps its size whatever they say, so nothing moves under the
/// pointer. They share it side by side; one that does not fit is cut, with a button to read it whole.
class MessageStrip : public QWidget {
    Q_OBJECT
public:
    explicit MessageStrip(const QList<Banner*>& banners);
};

} // namespace ferrule
