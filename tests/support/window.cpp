#include "tests/support/window.h"

#include "tests/support/screen.h"
#include "ui/common/colour_scheme.h"
#include "ui/common/dialogs.h"
#include "ui/parameters/parameter_table.h"

#include <QMenu>
#include <QTimer>
#include <QtWidgets>

namespace ferrule::testing {
namespace {

/// As an input method commits it, so that it may be Chinese.
void enterText(QWidget* widget, const QString& text) {
    QTest::keyClick(widget, Qt::Key_A, Qt::ControlModifier);
    QTest::keyClick(widget, Qt::Key_Delete);
    for (const QChar character : text) {
        QKeyEvent press(QEvent::KeyPress, Qt::Key_unknown, Qt::NoModifier, character);
        QApplication::sendEvent(widget, &press);
    }
}

/// What the screen leaves beside a title bar and a task bar: 1366×700 for most tests.
QSize largestWindow() {
    return QApplication::primaryScreen()->size() - QSize(0, 68);
}

/// There is no window manager to do it.
void activate(QWidget* window) {
    require(eventually([&] {
                window->activateWindow();
                return window->isActiveWindow();
            }),
            window->objectName() + " did not get the focus");
}

void collectRows(const QAbstractItemModel* model, const QModelIndex& parent,
                 QList<std::pair<QModelIndex, QString>>& rows) {
    for (int row = 0; row < model->rowCount(parent); ++row) {
        QStringList cells;
        for (int column = 0; column < (model->inherits("QAbstractListModel") ? 1 : model->columnCount(parent));
             ++column)
            cells << model->index(row, column, parent).data().toString();
        rows.append({model->index(row, 0, parent), cells.join(" | ")});
        if (!model->inherits("QAbstractTableModel") && !model->inherits("QAbstractListModel"))
            collectRows(model, model->index(row, 0, parent), rows);
    }
}

QList<std::pair<QModelIndex, QString>> rowsOf(const QAbstractItemView* view) {
    QList<std::pair<QModelIndex, QString>> rows;
    collectRows(view->model(), {}, rows);
    return rows;
}

QString wordsOf(const QWidget* widget) {
    if (const auto* banner = qobject_cast<const Banner*>(widget))
        return banner->text().shown();
    if (const auto* box = qobject_cast<const QComboBox*>(widget))
        return box->currentText();
    if (const auto* group = qobject_cast<const QGroupBox*>(widget))
        return group->title();
    QStringList lines;
    if (const auto* header = qobject_cast<const QHeaderView*>(widget)) {
        for (int section = 0; section < header->count(); ++section)
            lines << header->model()->headerData(section, header->orientation()).toString();
    } else if (const auto* view = qobject_cast<const QAbstractItemView*>(widget)) {
        for (const auto& row : rowsOf(view))
            lines << row.second;
    } else if (const auto* tabs = qobject_cast<const QTabBar*>(widget)) {
        for (int index = 0; index < tabs->count(); ++index)
            lines << tabs->tabText(index);
    } else if (!widget->inherits("QProgressBar")) {
        lines << widget->property("text").toString();
    }
    return lines.join('\n');
}

QStringList flawsOf(const QWidget* widget) {
    static const QRegularExpression englishWords(R"((?<![\w/.-])[A-Za-z][a-z]+ [a-z]{2,}\b)");
    const QString words = wordsOf(widget);
    const QString name =
        QString("%1 %2 “%3”").arg(widget->metaObject()->className(), widget->objectName(), words.left(80));
    const auto* label = qobject_cast<const QLabel*>(widget);
    QStringList flaws;
    if (label != nullptr && label->wordWrap()
            ? label->heightForWidth(label->width()) > label->height()
            : (label != nullptr || widget->inherits("QAbstractButton")) && !words.isEmpty() &&
                  widget->fontMetrics().size(0, words).width() > widget->width())
        flaws << "clipped: " + name;
    if (const auto* tabs = qobject_cast<const QTabBar*>(widget);
        tabs != nullptr && tabs->tabRect(tabs->count() - 1).right() > tabs->width())
        flaws << "clipped: " + name;
    if (const auto* header = qobject_cast<const QHeaderView*>(widget)) {
        for (int section = 0; header->orientation() == Qt::Horizontal && section < header->count(); ++section) {
            const QString heading = header->model()->headerData(section, Qt::Horizontal).toString();
            if (!header->isSectionHidden(section) &&
                header->fontMetrics().size(0, heading).width() > header->sectionSize(section))
                flaws << "clipped heading: " + heading;
        }
    }
    const bool takesInput = widget->focusPolicy() != Qt::NoFocus &&
                            widget->inherits("QLineEdit") + widget->inherits("QComboBox") +
                                    widget->inherits("QAbstractSpinBox") + widget->inherits("QSlider") +
                                    widget->inherits("QAbstractItemView") +
                                    (widget->inherits("QAbstractButton") && words.isEmpty()) >
                                0;
    const bool isPart = widget->parentWidget()->inherits("QComboBox") ||
                        widget->parentWidget()->inherits("QAbstractSpinBox") || widget->inherits("QHeaderView");
    if (takesInput && !isPart && widget->accessibleName().isEmpty())
        flaws << "no spoken name: " + name;
    if (const auto* view = qobject_cast<const QAbstractItemView*>(widget);
        view != nullptr && !isPart && view->tabKeyNavigation())
        flaws << "Tab cannot leave: " + name;
    if (widget->layout() != nullptr && widget->layout()->sizeConstraint() != QLayout::SetNoConstraint &&
        !widget->inherits("QStackedWidget") && widget->findChild<QStackedWidget*>() == nullptr &&
        widget->layout()->minimumSize().height() > widget->height() + 2)
        flaws << QString("its parts overlap, %1 px in %2: ")
                         .arg(widget->layout()->minimumSize().height())
                         .arg(widget->height()) +
                     name;
    if (const auto* area = qobject_cast<const QScrollArea*>(widget);
        area != nullptr && area->horizontalScrollBar()->maximum() > 0)
        flaws << "too wide: " + name;
    const auto match =
        englishWords.match(words + '\n' + QTextDocumentFragment::fromHtml(widget->toolTip()).toPlainText());
    if (currentLanguage() == Language::Chinese && match.hasMatch() && !widget->inherits("QTableWidget"))
        flaws << "English: " + match.captured() + " in " + name;
    return flaws;
}

} // namespace

QString shown(const char* english) {
    return Text::tr(english).shown();
}

Window::Window(Language language, Start start, const PortBar::PortLister& ports) {
    if (start == Start::Fresh) {
        QSettings().clear();
        QDir(Journal::defaultFolder()).removeRecursively();
    }
    if (qEnvironmentVariableIsSet("FERRULE_DARK"))
        QSettings().setValue("theme", static_cast<int>(Theme::Dark));
    setLanguage(language);
    QApplication::setCursorFlashTime(0);
    m_services = std::make_unique<Services>(Journal::defaultFolder());
    m_window = std::make_unique<MainWindow>(*m_services, ports);
    m_window->setGeometry({QPoint(), largestWindow()});
    m_window->show();
    activate(m_window.get());
}

Window::~Window() {
    m_window.reset();
    setLanguage(Language::English);
}

QWidget* Window::top() const {
    return QApplication::activeModalWidget() != nullptr ? QApplication::activeModalWidget() : m_window.get();
}

QWidget* Window::look(const QString& name) const {
    for (QWidget* widget : top()->findChildren<QWidget*>(name) + QWidgetList{top()}) {
        if (widget->objectName() == name && widget->isVisible())
            return widget;
    }
    return nullptr;
}

QString Window::everythingSaid() const {
    QStringList said{top()->objectName()};
    for (const Banner* banner : top()->findChildren<Banner*>())
        said << banner->text().shown();
    return said.join(' ');
}

void Window::click(const QString& name) {
    require(eventually([&] { return look(name) != nullptr && look(name)->isEnabled(); }),
            "cannot be clicked: " + name + " among " + everythingSaid());
    click(look(name));
}

void Window::click(QWidget* widget) {
    require(eventually([&] { return widget->isVisible() && widget->isEnabled(); }),
            "cannot be clicked: " + wordsOf(widget) + " among " + everythingSaid());
    settleLayouts();
    ++m_clicks;
    const bool hasBox = widget->inherits("QCheckBox") || widget->inherits("QRadioButton");
    QTest::mouseClick(widget, Qt::LeftButton, {}, hasBox ? QPoint(8, widget->height() / 2) : widget->rect().center());
    QApplication::processEvents();
}

void Window::type(const QString& name, const QString& text, bool pressesEnter) const {
    QWidget* field = find(name);
    require(eventually([&] { return field->isEnabled(); }), "cannot be typed in: " + name);
    field->setFocus();
    enterText(field, text);
    if (auto* spin = qobject_cast<QAbstractSpinBox*>(field); spin != nullptr && !pressesEnter)
        spin->interpretText();
    if (pressesEnter)
        QTest::keyClick(field, Qt::Key_Return);
}

void Window::choose(const QString& name, int index) const {
    auto* box = find<QComboBox>(name);
    require(index >= 0 && index < box->count(), "no such choice in " + name);
    while (box->currentIndex() != index)
        QTest::keyClick(box, box->currentIndex() < index ? Qt::Key_Down : Qt::Key_Up);
}

void Window::trigger(const QString& action) {
    QShortcutEvent keys(QKeySequence(), 0);
    QApplication::sendEvent(m_window->findChild<QAction*>(action), &keys);
    QApplication::processEvents();
}

void Window::chooseFile(const QString& path) const {
    const QPointer dialog = find("fileNameEdit")->window();
    // Without the focus, the dialog replaces what is typed by the name of the file that this selects.
    activate(dialog);
    // The list of completions pops up when it pleases, and would take the keys.
    find<QLineEdit>("fileNameEdit")->setCompleter(nullptr);
    type("fileNameEdit", path);
    QTest::keyClick(find("fileNameEdit"), Qt::Key_Return);
    const bool isTaken = eventually([&] { return !dialog || !dialog->isVisible(); });
    require(isTaken, "the file was not taken: " + path + " but " + textOf("fileNameEdit"));
    QApplication::processEvents();
}

void Window::pick(const QString& button, const QString& item) {
    // A button's own menu runs an event loop until it closes.
    bool isPicked = false;
    QTimer picker;
    picker.callOnTimeout([&] {
        auto* menu = qobject_cast<QMenu*>(QApplication::activePopupWidget());
        if (menu == nullptr || std::exchange(isPicked, true))
            return;
        auto* action = menu->findChild<QAction*>(item);
        require(action != nullptr, button + " has no " + item);
        QTest::mouseClick(menu, Qt::LeftButton, {}, menu->actionGeometry(action).center());
    });
    picker.start(10);
    click(button);
    require(eventually([&] { return isPicked; }), button + " has no menu");
    QApplication::processEvents();
}

void Window::name(const QString& key, const QString& text) {
    click(key + "Name");
    type(key + "Name", text);
}

void Window::openTab(Tab tab) {
    auto* tabs = find<QTabBar>("moduleTabs");
    settleLayouts();
    ++m_clicks;
    QTest::mouseClick(tabs, Qt::LeftButton, {}, tabs->tabRect(static_cast<int>(tab)).center());
    QApplication::processEvents();
}

void Window::clickRow(const QString& list, const QString& text, bool onCheckBox) {
    require(says(list, text), list + " has no row " + text + " in " + textOf(list));
    auto* view = find<QAbstractItemView>(list);
    for (const auto& [index, words] : rowsOf(view)) {
        if (!words.contains(text))
            continue;
        ++m_clicks;
        settleLayouts();
        view->scrollTo(index);
        const QRect cell = view->visualRect(index);
        QTest::mouseClick(view->viewport(), Qt::LeftButton, {},
                          onCheckBox ? QPoint(cell.left() + 10, cell.center().y()) : cell.center());
        break;
    }
    QApplication::processEvents();
}

std::pair<QTableView*, QModelIndex> Window::cellOf(const QString& key) const {
    for (ParameterTable* table : m_window->findChildren<ParameterTable*>()) {
        const ParameterTableModel* cells = table->parameters();
        for (int cell = 0; table->isVisible() && cell < cells->rowCount() * cells->columnCount(); ++cell) {
            if (const QModelIndex index = cells->index(cell / cells->columnCount(), cell % cells->columnCount());
                cells->pointAt(index).key == key)
                return {table, index};
        }
    }
    qFatal("no cell for %s", qPrintable(key));
}

void Window::editParameter(const QString& key, const QString& typed) {
    const auto [table, index] = cellOf(key);
    table->clearSelection();
    settleLayouts();
    QTest::mouseClick(table->viewport(), Qt::LeftButton, {}, table->visualRect(index).center());
    if (QWidget* choices = QApplication::activePopupWidget())
        QTest::keyClick(choices, Qt::Key_Escape);
    if (table->indexWidget(index) == nullptr)
        QTest::keyClick(table, Qt::Key_F2);
    QWidget* editor = table->indexWidget(index);
    require(editor != nullptr, key + " cannot be edited");
    if (auto* box = qobject_cast<QComboBox*>(editor))
        box->setCurrentIndex(box->findData(typed));
    else
        enterText(editor, typed);
    QTest::keyClick(editor, Qt::Key_Return);
    QApplication::processEvents();
}

QString Window::parameterText(const QString& key) const {
    return cellOf(key).second.data().toString();
}

QString Window::textOf(const QString& name) const {
    const QWidget* widget = look(name);
    if (qobject_cast<const QScrollArea*>(widget) != nullptr) {
        QStringList lines;
        for (const QLabel* label : widget->findChildren<QLabel*>())
            lines << (label->isVisible() ? label->text() : QString());
        return lines.join('\n');
    }
    return widget == nullptr ? "(not in view) " + everythingSaid() : wordsOf(widget);
}

bool Window::says(const QString& name, const QString& part) const {
    const bool isSaid = eventually(
        [&] { return look(name) != nullptr && textOf(name).contains(part) && outdatedArea(look(name)).isEmpty(); });
    if (const QString folder = qEnvironmentVariable("FERRULE_SCREENSHOTS"); !isSaid && !folder.isEmpty())
        top()->grab().save(folder + "/failed-" + name + ".png");
    return isSaid;
}

bool Window::closes(const QString& name) const {
    return eventually([&] { return look(name) == nullptr; });
}

void Window::awaitReadBack() {
    require(eventually([this] { return errorOf([this] { workspace().gate().requireUnclaimed({}); }).isEmpty(); }),
            "an operation goes on: " + everythingSaid());
}

void Window::openPort(const TestBench& bench) {
    type("port", bench.settings.port());
    type("baud", QString::number(bench.settings.line.baud));
    click("openPort");
    require(eventually([&] { return workspace().busOn(bench.settings.port())->status().isOpen(); }),
            "the port did not open: " + everythingSaid());
}

LiveModule& Window::addModule(const QString& id, int address) {
    click("addModule");
    type("search", id);
    type("address", QString::number(address));
    click("ok");
    require(closes("addModuleDialog"), everythingSaid());
    activate(m_window.get());
    return *find<NavigationTree>("navigation")->place().module;
}

LiveModule& Window::connectTo(const TestBench& bench, const QString& id) {
    openPort(bench);
    LiveModule& module = addModule(id, 1);
    require(eventually([&] { return module.state() == LiveModule::State::Online; }),
            id + " did not come online: " + everythingSaid());
    return module;
}

QStringList Window::flawsNow(QWidget* shownWindow) const {
    QStringList found;
    if (const QRect area = outdatedArea(shownWindow); !area.isEmpty())
        found << QString("not repainted near %1, %2").arg(area.x()).arg(area.y());
    if (shownWindow->size().boundedTo(largestWindow()) != shownWindow->size())
        found << QString("it is %1×%2").arg(shownWindow->width()).arg(shownWindow->height());
    for (const QWidget* widget : shownWindow->findChildren<QWidget*>()) {
        if (widget->isVisible() && widget->window() == shownWindow && !widget->isWindow())
            found += flawsOf(widget);
    }
    return found;
}

QStringList Window::flaws(const QString& screen) const {
    const auto shownWindow = [this] {
        for (const char* name : {"recordingWindow", "trafficWindow", "help"}) {
            if (QWidget* other = look(name))
                return other;
        }
        return top();
    };
    // The display resizes and exposes a window in its own time, so only a flaw that stays is one.
    QStringList found;
    std::ignore = eventually([&] { return (found = flawsNow(shownWindow())).isEmpty(); });
    if (const QString folder = qEnvironmentVariable("FERRULE_SCREENSHOTS"); !folder.isEmpty()) {
        // A picture is better with a few samples in it.
        QTest::qWait(600);
        shownWindow()->grab().save(
            QString("%1/%2-%3.png").arg(folder, screen, currentLanguage() == Language::Chinese ? "zh" : "en"));
    }
    return found;
}

} // namespace ferrule::testing
