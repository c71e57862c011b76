#include "ui/common/help.h"

#include "core/files/text_file.h"
#include "ui/common/controls.h"

#include <QAbstractTextDocumentLayout>
#include <QDialog>
#include <QListWidget>
#include <QRegularExpression>
#include <QScrollBar>
#include <QShortcut>
#include <QTextBlock>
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

/// Each starts with its title. The reference is the last.
QStringList manualSections() {
    const QString ending = currentLanguage() == Language::Chinese ? ".zh.md" : ".md";
    return readTextFile(":/manual/manual" + ending).split("\n## ").mid(1)
           << readTextFile(":/manual/reference" + ending).mid(2).replace("\n## ", "\n### ");
}

QString anchorOf(const QString& heading) {
    return heading.toLower().replace(' ', '-');
}

/// Pages that are not in the program stay plain words.
QString withoutOtherLinks(QString markdown) {
    static const QRegularExpression link(R"((?<!!)\[([^\]]+)\]\((?!#|reference[.a-z]*#)([^)]+)\))");
    return markdown.replace(link, "\\1");
}

void follow(const QUrl& link, QListWidget* contents, QTextBrowser* page) {
    const bool isReference = link.path().startsWith("reference");
    for (int row = 0; row < contents->count(); ++row) {
        if (isReference ? row == contents->count() - 1 : anchorOf(contents->item(row)->text()) == link.fragment())
            contents->setCurrentRow(row);
    }
    for (QTextBlock block = page->document()->begin(); block.isValid(); block = block.next()) {
        if (block.blockFormat().headingLevel() > 0 && anchorOf(block.text()) == link.fragment())
            page->verticalScrollBar()->setValue(
                qRound(page->document()->documentLayout()->blockBoundingRect(block).top()));
    }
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
    contents->setFixedWidth(250);
    contents->setWordWrap(true);
    contents->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    page->setOpenLinks(false);

    setSpokenName(contents, Text::tr("Contents"));
    setSpokenName(page, Text::tr("Ferrule manual"));
    QObject::connect(contents, &QListWidget::currentRowChanged, page,
                     [page](int row) { page->setMarkdown("## " + withoutOtherLinks(manualSections().value(row))); });
    QObject::connect(page, &QTextBrowser::anchorClicked, page,
                     [contents, page](const QUrl& link) { follow(link, contents, page); });
    inEveryLanguage(dialog, "manual", [contents, topic] {
        const int row = contents->count() == 0 ? topic : contents->currentRow();
        contents->clear();
        for (const QString& section : manualSections())
            contents->addItem(section.section('\n', 0, 0));
        contents->setCurrentRow(row);
    });
    dialog->setLayout(makeRow({contents, page}));
    dialog->resize(950, 600);
    dialog->show();
}

} // namespace ferrule
