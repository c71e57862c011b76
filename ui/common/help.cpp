#include "ui/common/help.h"

#include "core/files/text_file.h"
#include "ui/common/controls.h"

#include <QDialog>
#include <QListWidget>
#include <QShortcut>
#include <QTextBrowser>

namespace ferrule {

namespace {

const char* const topicProperty = "helpTopic";

std::optional<int> topicOf(const QWidget* widget) {
    for (; widget != nullptr; widget = widget->parentWidget()) {
        if (const QVariant topic = widget->property(topicProperty); topic.isValid())
            return topic.toInt();
    }
    return std::nullopt;
}

/// Fits the manual's pictures into its width.
class ManualPage : public QTextBrowser {
    QVariant loadResource(int /*type*/, const QUrl& name) override {
        constexpr int shownWidth = 630;
        QImage picture = QImage(":/manual/" + name.path())
                             .scaledToWidth(qRound(shownWidth * devicePixelRatioF()), Qt::SmoothTransformation);
        picture.setDevicePixelRatio(devicePixelRatioF());
        return picture;
    }
};

QStringList manualSections() {
    const QString manual =
        readTextFile(currentLanguage() == Language::Chinese ? ":/manual/manual.zh.md" : ":/manual/manual.md");
    return manual.split("\n## ").mid(1);
}

} // namespace

void setTopic(QWidget* widget, Topic topic) {
    widget->setProperty(topicProperty, static_cast<int>(topic));
}

void offerHelpIn(QWidget* window) {
    new QShortcut(Qt::Key_F1, window, window, [window] { showHelp(window); });
}

void showHelp(QWidget* window, const QWidget* fallback) {
    const int topic =
        topicOf(window->focusWidget()).value_or(topicOf(fallback != nullptr ? fallback : window).value_or(0));
    delete window->findChild<QDialog*>("help", Qt::FindDirectChildrenOnly);
    auto* dialog = new QDialog(window);
    dialog->setObjectName("help");
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    setWindowTitle(dialog, Text::tr("Ferrule manual"));
    auto* contents = new QListWidget;
    auto* page = new ManualPage;
    contents->setFixedWidth(230);
    page->setOpenLinks(false);

    setSpokenName(contents, Text::tr("Contents"));
    setSpokenName(page, Text::tr("Ferrule manual"));
    QObject::connect(contents, &QListWidget::currentRowChanged, page,
                     [page](int row) { page->setMarkdown("## " + manualSections().value(row)); });
    inEveryLanguage(dialog, "manual", [contents, topic] {
        const int row = contents->count() == 0 ? topic : contents->currentRow();
        contents->clear();
        for (const QString& section : manualSections())
            contents->addItem(section.section('\n', 0, 0));
        contents->setCurrentRow(row);
    });
    dialog->setLayout(makeRow({contents, page}));
    dialog->resize(920, 600);
    dialog->show();
}

} // namespace ferrule
