#pragma once

#include "ui/common/controls.h"

namespace ferrule {

/// A name that is edited where it is shown. Each key goes into the project at once, and Esc takes them all back.
class NameEdit : public QLineEdit {
    Q_OBJECT
public:
    /// `standIn` shows while there is no name.
    NameEdit(const QString& objectName, const Text& standIn, TypeSize size);

    void showName(const QString& name);
    /// Enter and Tab go on to that one, and so do pasted lines, within one group.
    void setNext(NameEdit* next, bool isInOtherGroup);
    void beginEditing();
    [[nodiscard]] QSize sizeHint() const override;

signals:
    void named(const QString& name);

private:
    bool event(QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    void fillFrom(const QStringList& names);

    NameEdit* m_next = nullptr;
    NameEdit* m_previous = nullptr;
    bool m_endsGroup = false;
    QString m_before;
};

} // namespace ferrule
