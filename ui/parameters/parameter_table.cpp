#include "ui/parameters/parameter_table.h"

#include "core/modbus/wording.h"
#include "devices/model/analog/transfer.h"
#include "devices/model/point_codec.h"
#include "devices/model/value_text.h"
#include "devices/project/channel_reading.h"
#include "ui/common/controls.h"
#include "ui/panel/guess_note.h"
#include "ui/parameters/value_delegate.h"

#include <QApplication>
#include <QClipboard>
#include <QHeaderView>
#include <QKeyEvent>
#include <QScrollArea>
#include <QScrollBar>
#include <QStyledItemDelegate>

namespace ferrule {

ParameterTableModel::ParameterTableModel(LiveModule& module, ParameterGrid grid, QObject* parent)
    : QAbstractTableModel(parent), m_module(module), m_grid(std::move(grid)) {
    m_hasRanges =
        m_grid.isOfChannels &&
        !coefficientKeys(module.model(), module.model().point(m_grid.lines.constFirst().keys.constFirst()).channel)
             .isEmpty();
    connect(&module, &LiveModule::setupChanged, this, &ParameterTableModel::refresh);
    connect(&module.draft(), &ParameterDraft::changed, this, &ParameterTableModel::refresh);
    connect(&module, &LiveModule::parametersChanged, this, &ParameterTableModel::refresh);
    refresh();
}

void ParameterTableModel::refresh() {
    m_shown = m_module.draft().shown();
    m_pending = m_module.draft().pending();
    emit dataChanged(index(0, 0), index(rowCount() - 1, columnCount() - 1));
}

const Point& ParameterTableModel::pointAt(const QModelIndex& index) const {
    const Model& model = m_module.model();
    const QStringList& keys = m_grid.lines[index.row()].keys;
    return model.point(isRangeColumn(index.column()) ? model.point(keys.first()).channel : keys[index.column()]);
}

int ParameterTableModel::rowCount(const QModelIndex& parent) const {
    return parent.isValid() ? 0 : static_cast<int>(m_grid.lines.size());
}

int ParameterTableModel::columnCount(const QModelIndex& parent) const {
    return parent.isValid() ? 0 : static_cast<int>(m_grid.columnTitles.size()) + (m_hasRanges ? 1 : 0);
}

Text ParameterTableModel::replacedAt(const QModelIndex& index) const {
    const auto held = isPending(index) ? valueIn(m_module.draft().moduleValues(), pointAt(index).key) : std::nullopt;
    return held ? showValue(pointAt(index), *held) : Text();
}

bool ParameterTableModel::applies(const Point& point) const {
    return !point.condition || m_pending.contains(point.key) || !m_shown.contains(point.key) ||
           valueIn(m_shown, point.condition->key) == Value(point.condition->choice);
}

Text ParameterTableModel::rangeOf(const QString& channel) const {
    const SignalRange* signal = m_module.model().rangeOf(channel, m_shown);
    const auto transfer = transferOf(m_module.model(), channel, m_shown);
    if (signal == nullptr || !transfer)
        return Text::plain("—");
    const ChannelScale scale = ChannelScale::of(m_module.setup(), channel, m_shown);
    const double span = std::abs(transfer->gain * scale.factor);
    // Four digits of the span: the coefficients are rounded, so further ones are noise.
    const int decimals = span == 0 ? 0 : std::clamp(3 - static_cast<int>(std::floor(std::log10(span))), 0, 9);
    const auto end = [&](double fraction) {
        return formatNumber(roundToDecimals((*transfer)(fraction)*scale.factor, decimals));
    };
    return Text::tr("%1 = %2 to %3", "a signal and its range")
        .arg(QString("%1–%2 %3").arg(formatNumber(signal->low), formatNumber(signal->high), signal->unit), end(0),
             (end(1) + ' ' + scale.unit).trimmed());
}

Text ParameterTableModel::wordsFor(const Point& point) const {
    const Snapshot& read = m_module.parameters();
    if (!applies(point))
        return Text::tr("does not apply");
    if (const auto& heard = m_module.heard(); heard && heard->qualifiers.commandedParameters.contains(point.key) &&
                                              m_shown.contains(point.key) && !m_pending.contains(point.key))
        return Text::tr("%1 (%2)").arg(showValue(point, m_shown[point.key]), Text::tr("commanded"));
    if (m_shown.contains(point.key))
        return Text::join({Text::plain(m_pending.contains(point.key) ? "✎" : ""), showValue(point, m_shown[point.key])},
                          Text::plain(" "));
    const auto words = read.invalid.contains(point.key) ? read.image.words(point.span()) : std::nullopt;
    return words ? Text::tr("raw %1").arg(formatWords(*words)) : Text::plain("—");
}

Text ParameterTableModel::tipFor(const Point& point) const {
    const Point* chooser = applies(point) ? nullptr : &m_module.model().point(point.condition->key);
    const Text condition = chooser == nullptr
                               ? Text()
                               : Text::tr("It applies only when “%1” is “%2”.")
                                     .arg(chooser->label, showValue(*chooser, Value(point.condition->choice)));
    const Text held = Text::tr("Not written yet. The module has: %1")
                          .arg(showValue(point, valueIn(m_module.draft().moduleValues(), point.key)));
    return Text::lines(
        {Text::plain(point.key), point.help, condition,
         registerInWords(point.writtenField(m_module.parameters().layout.value_or(0))),
         m_pending.contains(point.key) ? held : Text(), m_module.parameters().errors.value(point.key),
         point.assumed.isEmpty() ? Text() : Text::tr("Not verified on hardware: %1").arg(point.assumed)});
}

QVariant ParameterTableModel::data(const QModelIndex& index, int role) const {
    const Point& point = pointAt(index);
    const bool isPending = m_pending.contains(point.key);
    if (role == Qt::ForegroundRole && (isRangeColumn(index.column()) || !applies(point)))
        return colourOf(Tone::Muted);
    if (isRangeColumn(index.column()))
        return role == Qt::DisplayRole ? rangeOf(point.key).shown()
               : role == Qt::ToolTipRole
                   ? asTooltip(Text::tr(
                         "To type a range such as 0 to 1.6 MPa, choose “Range and scaling” on the channel's card."))
                   : QVariant();
    switch (role) {
    case Qt::DisplayRole:
        return wordsFor(point).shown();
    case Qt::ToolTipRole:
        return asTooltip(tipFor(point));
    case Qt::ForegroundRole:
        return colourOf(isPending                                          ? Tone::Accent
                        : m_module.parameters().errors.contains(point.key) ? Tone::Bad
                        : (m_module.heard() ? m_module.heard()->heardParameters.contains(point.key)
                                            : m_module.areParametersCurrent())
                            ? Tone::Normal
                            : Tone::Muted);
    default:
        return {};
    }
}

QVariant ParameterTableModel::headerData(int section, Qt::Orientation orientation, int role) const {
    const bool isColumn = orientation == Qt::Horizontal;
    const Text title =
        isColumn ? m_grid.columnTitles.value(section, Text::tr("Resulting range")) : m_grid.lines.value(section).title;
    const Point* point = isColumn == m_grid.isOfChannels && !(isColumn && isRangeColumn(section))
                             ? &pointAt(isColumn ? index(0, section) : index(section, 0))
                             : nullptr;
    const Text assumed = point != nullptr ? point->assumed : Text();
    const Text mark = point != nullptr ? assumptionMark(m_module.model(), point->key) : Text();
    if (role == Qt::TextAlignmentRole)
        return static_cast<int>(Qt::AlignLeft | Qt::AlignVCenter);
    if (role == Qt::ToolTipRole && !assumed.isEmpty())
        return asTooltip(Text::tr("Not verified on hardware: %1").arg(assumed));
    // A value such as “0 (off)” does not show the unit in which another is typed.
    const bool needsUnit = point != nullptr && !point->unit.isEmpty() && !point->specials.isEmpty();
    return role == Qt::DisplayRole
               ? Text::join({needsUnit ? Text::tr("%1 (%2)").arg(title, point->unit) : title, mark}, Text::plain(" "))
                     .shown()
               : QVariant();
}

Qt::ItemFlags ParameterTableModel::flags(const QModelIndex& index) const {
    if (isRangeColumn(index.column()))
        return Qt::ItemIsEnabled;
    const bool isEditable = index.isValid() && pointAt(index).role == Role::Parameter && applies(pointAt(index));
    return Qt::ItemIsEnabled | Qt::ItemIsSelectable | (isEditable ? Qt::ItemIsEditable : Qt::NoItemFlags);
}

bool ParameterTableModel::setData(const QModelIndex& index, const QVariant& typed, int /*role*/) {
    emit edited(pointAt(index).key, typed.toString());
    return true;
}

ParameterTable::ParameterTable(LiveModule& module, const ParameterGrid& grid)
    : m_model(new ParameterTableModel(module, grid, this)) {
    setSpokenName(this, grid.title);
    setModel(m_model);
    setItemDelegate(new ValueDelegate(*m_model, this));
    setEditTriggers(DoubleClicked | SelectedClicked | EditKeyPressed | AnyKeyPressed);
    setShowGrid(false);
    setFrameShape(NoFrame);
    setTabKeyNavigation(false);
    setWordWrap(false);
    setCornerButtonEnabled(false);
    setVerticalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setHorizontalScrollMode(ScrollPerPixel);
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Fixed);
    horizontalHeader()->setVisible(grid.isOfChannels);
    horizontalHeader()->setHighlightSections(false);
    horizontalHeader()->setSectionResizeMode(QHeaderView::Fixed);
    verticalHeader()->setHighlightSections(false);
    verticalHeader()->setSectionResizeMode(QHeaderView::Fixed);
    verticalHeader()->setDefaultSectionSize(spacing::controlHeight);
    connect(this, &QAbstractItemView::clicked, this, &ParameterTable::openChoices);
    connect(m_model, &QAbstractItemModel::dataChanged, this, &ParameterTable::fitContent);
    inEveryLanguage(this, "headings", [this] { fitContent(); });
}

void ParameterTable::fitContent() {
    horizontalHeader()->headerDataChanged(Qt::Horizontal, 0, m_model->columnCount() - 1);
    verticalHeader()->headerDataChanged(Qt::Vertical, 0, m_model->rowCount() - 1);
    QList<int> widths;
    for (int column = 0; column < m_model->columnCount(); ++column)
        widths << std::max({sizeHintForColumn(column),
                            horizontalHeader()->isHidden() ? 0 : horizontalHeader()->sectionSizeHint(column),
                            10 * fontMetrics().horizontalAdvance('0')});
    const int needed = verticalHeader()->sizeHint().width() + std::accumulate(widths.cbegin(), widths.cend(), 0);
    // The room to spare is shared out, so that an edit finds some beside it.
    const int share =
        std::clamp((width() - needed) / static_cast<int>(widths.size()), 0, 16 * fontMetrics().horizontalAdvance('0'));
    for (int column = 0; column < widths.size(); ++column)
        setColumnWidth(column, widths.at(column) + share);
    // On a narrow screen a wide table scrolls by itself, and keeps its channels' names in view.
    setMinimumWidth(std::min(needed, 60 * fontMetrics().horizontalAdvance('0')));
    const bool scrolls = needed > width();
    setHorizontalScrollBarPolicy(scrolls ? Qt::ScrollBarAlwaysOn : Qt::ScrollBarAlwaysOff);
    setFixedHeight((horizontalHeader()->isHidden() ? 0 : horizontalHeader()->sizeHint().height()) +
                   verticalHeader()->length() + (scrolls ? horizontalScrollBar()->sizeHint().height() : 0));
}

void ParameterTable::resizeEvent(QResizeEvent* event) {
    QTableView::resizeEvent(event);
    fitContent();
}

void ParameterTable::openChoices(const QModelIndex& index) {
    const Point& point = m_model->pointAt(index);
    if (selectedIndexes().size() != 1 || (!point.isChoice() && !point.isSwitch()) ||
        !index.flags().testFlag(Qt::ItemIsEditable))
        return;
    if (indexWidget(index) == nullptr)
        edit(index);
    if (auto* box = qobject_cast<QComboBox*>(indexWidget(index)))
        box->showPopup();
}

void ParameterTable::keyPressEvent(QKeyEvent* event) {
    QModelIndexList cells = selectedIndexes();
    std::sort(cells.begin(), cells.end());
    if (event->matches(QKeySequence::Copy) && !cells.isEmpty()) {
        QString text;
        for (qsizetype at = 0; at < cells.size(); ++at) {
            const auto value = m_model->valueAt(cells.at(at));
            text += (at == 0                                        ? ""
                     : cells.at(at).row() != cells.at(at - 1).row() ? "\n"
                                                                    : "\t") +
                    (value ? plainValue(*value) : QString());
        }
        QApplication::clipboard()->setText(text);
    } else if (event->matches(QKeySequence::Paste) && !cells.isEmpty()) {
        const QString text = QApplication::clipboard()->text();
        const bool isOneCell = !text.contains('\t') && !text.trimmed().contains('\n');
        emit pasted(text, isOneCell ? cells : cells.first(1));
    } else {
        QTableView::keyPressEvent(event);
        showCurrentCell();
    }
}

/// The table is as tall as its rows, so it is the page that has to scroll.
void ParameterTable::showCurrentCell() {
    for (QWidget* outer = parentWidget(); outer != nullptr; outer = outer->parentWidget()) {
        if (auto* area = qobject_cast<QScrollArea*>(outer))
            area->ensureVisible(0, viewport()->mapTo(area->widget(), visualRect(currentIndex()).center()).y(), 0,
                                spacing::controlHeight);
    }
}

QStringList ParameterTable::selectedKeys() const {
    QStringList keys;
    for (const QModelIndex& index : selectedIndexes())
        keys << m_model->pointAt(index).key;
    return keys;
}

} // namespace ferrule
