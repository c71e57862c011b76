#include "ui/checkout/checklist_model.h"

#include "devices/model/value_text.h"
#include "devices/report/commissioning_report.h"
#include "ui/common/theme.h"

namespace ferrule {

ChecklistModel::ChecklistModel(const Checklist& checklist, Workspace& workspace)
    : GroupedModel({Text::tr("Terminal"), Text::tr("Value"), Text::tr("Check"), Text::tr("Note")}),
      m_checklist(checklist) {
    connect(&checklist, &Checklist::relisted, this, &ChecklistModel::relist);
    connect(&workspace, &Workspace::moduleChanged, this, [this](const LiveModule* module) {
        if (const auto run = std::ranges::find(m_runs, module, &ModuleRows::module); run != m_runs.end())
            announce(run - m_runs.begin(), 0, run->count - 1);
    });
    relist();
}

void ChecklistModel::relist() {
    beginResetModel();
    m_runs.clear();
    m_ticked.clear();
    QList<qsizetype> sizes;
    for (qsizetype item = 0; item < m_checklist.items().size(); ++item) {
        if (const LiveModule* module = m_checklist.items()[item].module;
            m_runs.isEmpty() || m_runs.last().module != module) {
            m_runs << ModuleRows{module, item};
            sizes << 0;
        }
        sizes.last() = ++m_runs.last().count;
    }
    setGroupSizes(sizes);
    endResetModel();
}

qsizetype ChecklistModel::itemAt(const QModelIndex& index) const {
    const auto [group, row] = placeOf(index);
    return !index.isValid() || row < 0 ? -1 : m_runs[group].first + row;
}

QModelIndex ChecklistModel::indexOf(qsizetype item) const {
    const auto run =
        std::ranges::find_if(m_runs, [item](const ModuleRows& one) { return item < one.first + one.count; });
    return index(static_cast<int>(item - run->first), 0,
                 m_runs.size() == 1 ? QModelIndex() : index(static_cast<int>(run - m_runs.begin()), 0));
}

QList<Terminal> ChecklistModel::ticked(ChannelKind kind) const {
    QList<Terminal> terminals;
    for (qsizetype index = 0; index < m_checklist.items().size(); ++index) {
        if (const CheckItem& item = m_checklist.items()[index];
            m_ticked.contains(index) && item.channel()->kind == kind)
            terminals << item.terminal();
    }
    if (terminals.isEmpty())
        throw Error(Text::tr("Tick the terminals for this test first: %1.").arg(channelKindName(kind)));
    return terminals;
}

QList<qsizetype> ChecklistModel::tickableAt(const QModelIndex& index) const {
    QList<qsizetype> items;
    const ModuleRows run =
        itemAt(index) >= 0 ? ModuleRows{nullptr, itemAt(index), 1} : m_runs.value(placeOf(index).group);
    for (qsizetype item = run.first; index.column() == 0 && item < run.first + run.count; ++item) {
        if (const Channel* channel = m_checklist.items()[item].channel();
            channel != nullptr && channel->kind != ChannelKind::AnalogInput)
            items << item;
    }
    return items;
}

Text ChecklistModel::cellOf(const CheckItem& item, int column) {
    const ModuleSetup& setup = item.module->setup();
    switch (column) {
    case 0:
        return item.title();
    case 1:
        return item.value();
    case 2:
        return Text::join({Text::plain(QStringList{"", "✓", "✕"}.at(static_cast<int>(item.verdict()))),
                           checkInWords(setup, item.key)},
                          Text::plain(" "));
    default:
        return Text::plain(setup.channels.value(item.key).check.note);
    }
}

QVariant ChecklistModel::data(const QModelIndex& index, int role) const {
    if (const QList<qsizetype> items = role == Qt::CheckStateRole ? tickableAt(index) : QList<qsizetype>();
        !items.isEmpty()) {
        const auto count = std::ranges::count_if(items, [this](qsizetype item) { return m_ticked.contains(item); });
        return count == 0 ? Qt::Unchecked : count == items.size() ? Qt::Checked : Qt::PartiallyChecked;
    }
    if (itemAt(index) < 0) {
        const LiveModule* module = m_runs.at(index.row()).module;
        if (role == Qt::DisplayRole && index.column() == 0)
            return module->setup().title() + " · " + module->session().title().shown();
        return role == Qt::FontRole ? fontOf(TypeSize::Strong) : QVariant();
    }
    const CheckItem& item = m_checklist.items().at(itemAt(index));
    if (const QDateTime time =
            role == Qt::ToolTipRole ? item.module->setup().channels.value(item.key).check.time : QDateTime();
        time.isValid() && index.column() == 2)
        return localTime(time);
    if (role == Qt::ForegroundRole && index.column() == 2)
        return colourOf(QList{Tone::Muted, Tone::Good, Tone::Bad}.at(static_cast<int>(item.verdict())));
    if (role == Qt::TextAlignmentRole)
        return headerData(index.column(), Qt::Horizontal, role);
    return role == Qt::DisplayRole ? cellOf(item, index.column()).shown() : QVariant();
}

Qt::ItemFlags ChecklistModel::flags(const QModelIndex& index) const {
    return GroupedModel::flags(index) |
           (!index.isValid() || tickableAt(index).isEmpty() ? Qt::NoItemFlags : Qt::ItemIsUserCheckable);
}

bool ChecklistModel::setData(const QModelIndex& index, const QVariant& state, int /*role*/) {
    for (const qsizetype item : tickableAt(index)) {
        if (state.toInt() == Qt::Checked)
            m_ticked.insert(item);
        else
            m_ticked.remove(item);
    }
    const qsizetype group = placeOf(index).group;
    announce(group, 0, m_runs.at(group).count - 1);
    if (const QModelIndex own = itemAt(index) < 0 ? index : index.parent(); own.isValid())
        emit dataChanged(own, own);
    return true;
}

} // namespace ferrule
