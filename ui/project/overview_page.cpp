#include "ui/project/overview_page.h"

#include "ui/common/help.h"

#include <QHeaderView>

#include "devices/model/value_text.h"
#include "ui/common/controls.h"
#include "ui/common/module_words.h"

namespace ferrule {

namespace {

Text lampsOf(const LiveModule& module, ChannelKind kind) {
    QString lamps;
    int count = 0;
    for (const Channel& channel : module.model().channelsOf(kind)) {
        const auto value = valueIn(module.fresh(), channel.key);
        lamps += QString(!value ? "–" : value == Value(true) ? "●" : "○") + (++count % 4 == 0 ? " " : "");
    }
    return Text::plain(lamps.trimmed());
}

Text analogValuesOf(const LiveModule& module) {
    QList<Text> values;
    for (const Channel& channel : module.model().channels) {
        if (!channel.isAnalog())
            continue;
        const ShownQuantity quantity = module.quantityOf(channel.key);
        const auto value = quantity.valueAmong(module.fresh());
        const QString name = module.setup().channels.value(channel.key).name;
        // Lines may break between channels, but not within one.
        const Text title = name.isEmpty() ? channel.label : Text::plain(name);
        QString shown = value ? quantity.format(*value) : QString("—");
        values << Text::join({title, Text::plain(shown.replace(' ', QChar::Nbsp))},
                             Text::plain(":" + QString(QChar::Nbsp)));
    }
    return Text::join(values, Text::plain("    "));
}

} // namespace

OverviewPage::OverviewPage(Services& services, const std::function<void(LiveModule*)>& open)
    : m_services(services), m_table(new LiveTable("overview", Text::tr("Overview"),
                                                  {{Text::tr("Module"), 24},
                                                   {Text::tr("State"), 21},
                                                   {Text::tr("Digital inputs"), 15},
                                                   {Text::tr("Digital outputs"), 15},
                                                   {Text::tr("Analog values"), 40}},
                                                  [this](int row, int column) { return cellAt(row, column); })) {
    setTopic(this, Topic::Monitor);
    m_table->setWordWrap(true);
    m_table->verticalHeader()->setDefaultSectionSize(2 * fontMetrics().lineSpacing() + 12);
    setLayout(makeColumn({makeHeading(Text::tr("Overview")), m_table}));
    layout()->setContentsMargins({});
    connect(m_table, &QTableView::activated, this,
            [this, open](const QModelIndex& index) { open(m_modules.at(index.row())); });
    connect(&services.workspace, &Workspace::moduleRemoved, this, &OverviewPage::refresh);
    refreshWhileVisible(this, 250ms, [this] { refresh(); });
}

void OverviewPage::refresh() {
    m_modules = m_services.workspace.modules();
    m_table->refresh(m_modules.size());
}

LiveTable::Cell OverviewPage::cellAt(int row, int column) const {
    const LiveModule* module = m_modules.value(row);
    if (module == nullptr)
        return {};
    const Tone valueTone = module->fresh().isEmpty() ? Tone::Muted : Tone::Normal;
    switch (column) {
    case 0:
        return {Text::lines({Text::plain(module->setup().title()), module->session().title()})};
    case 1: {
        const auto [badge, tone] = stateBadge(*module);
        QList<Text> lines{badge};
        for (const Alarm& alarm : m_services.alarms.alarmsOf(module))
            lines << Text::join({Text::plain("!"), alarm.status()}, Text::plain(" "));
        return {Text::lines(lines), lines.size() > 1 ? Tone::Bad : tone};
    }
    case 2:
        return {lampsOf(*module, ChannelKind::DigitalInput), valueTone};
    case 3:
        return {lampsOf(*module, ChannelKind::DigitalOutput), valueTone};
    default:
        return {analogValuesOf(*module), valueTone};
    }
}

} // namespace ferrule
