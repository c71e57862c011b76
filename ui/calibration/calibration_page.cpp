#include "ui/calibration/calibration_page.h"

#include "devices/model/point_codec.h"
#include "devices/report/calibration_words.h"
#include "ui/calibration/calibration_wizard.h"
#include "ui/calibration/records_dialog.h"
#include "ui/calibration/scaling_dialog.h"
#include "ui/common/help.h"
#include "ui/common/live_table.h"
#include "ui/common/message_strip.h"
#include "ui/common/wrapping_row.h"

#include <QHeaderView>

namespace ferrule {

CalibrationPage::CalibrationPage(Services& services, LiveModule& module)
    : m_services(services), m_module(module), m_channels(calibratableChannels(module.model())),
      m_channelList(new TextList("calibrationChannels", Text::tr("Channels"),
                                 {Text::tr("Channel"), Text::tr("Calibration"), Text::tr("Scaling")})),
      m_history(
          new TextList("history", Text::tr("History"),
                       {Text::tr("Time"), Text::tr("Channel"), Text::tr("Kind"), Text::tr("As found (%)"),
                        Text::tr("As left (%)"), Text::tr("Drift (%)"), Text::tr("Verdict"), Text::tr("Technician")})),
      m_chart(new ErrorChartWidget),
      m_scale(makeButton("scale", Text::tr("Scale…"),
                         [this] {
                             m_banner->attempt(
                                 [this] { (new ScalingDialog(this, m_module, selectedKeys().constFirst()))->open(); });
                         })),
      m_buttons(new RecordButtons(services.workspace, false)),
      m_showsDrift(makeButton("showDrift", Text::tr("Drift over time"), [this] { showSelectedRun(); })),
      m_continue(makeButton("continue", Text::tr("Continue this run…"),
                            [this] { startWizard(m_records.at(m_rows.at(m_history->currentRow()).first)); })) {
    setTopic(this, Topic::Calibration);
    m_channelList->setSelectionMode(QAbstractItemView::ExtendedSelection);
    setTip(m_history->header(), Text::tr("Each figure is the largest error, in percent of span. Drift is the largest "
                                         "change since the previous calibration."));
    QVBoxLayout* channels = makeColumn(
        {m_channelList,
         makeRow({m_scale, makePrimary(makeButton("calibrate", Text::tr("Calibrate…"), [this] { startWizard({}); })),
                  Stretch()})});
    QWidget* charts = makeSegments(
        {makeButton("showRun", Text::tr("Errors of this run"), [this] { showSelectedRun(); }), m_showsDrift});
    charts->findChild<QPushButton*>("showRun")->setChecked(true);
    QVBoxLayout* chart = makeColumn({m_chart, makeRow({Stretch(), charts})});
    chart->setStretch(0, 1);
    QHBoxLayout* top = makeRow({channels, chart});
    top->setStretch(0, 6);
    top->setStretch(1, 5);
    QPushButton* all = makeButton("allRecords", Text::tr("All records…"), [this] {
        auto* dialog = new RecordsDialog(this, m_services.workspace);
        connect(dialog, &QDialog::finished, this, &CalibrationPage::loadHistory);
        dialog->open();
    });
    QVBoxLayout* content = makeColumn({top,
                                       makeWrappingRow({makeLabel(Text::tr("History of the selected channels")),
                                                        Stretch(), m_continue, m_buttons, all}),
                                       m_history});
    content->setContentsMargins({});
    setLayout(makeColumn({makeScrolling(content), new MessageStrip({m_banner})}));
    m_scale->setVisible(isScalable(module.model(), m_channels.constFirst().key));
    refreshChannels();
    m_channelList->setCurrentItem(m_channelList->topLevelItem(0));
    connect(&module, &LiveModule::parametersChanged, this, &CalibrationPage::refreshChannels);
    connect(&module, &LiveModule::setupChanged, this, &CalibrationPage::refreshChannels);
    connect(&services.workspace.gate().restoreLog(), &RestoreLog::changed, this, &CalibrationPage::loadHistory,
            Qt::QueuedConnection);
    for (const auto signal : {&LiveModule::parametersRead, &LiveModule::setupChanged})
        connect(&module, signal, this, &CalibrationPage::loadHistory);
    connect(m_buttons, &RecordButtons::recordChanged, this, &CalibrationPage::loadHistory);
    connect(m_channelList, &QTreeWidget::itemSelectionChanged, this, &CalibrationPage::showHistory);
    connect(m_history, &QTreeWidget::currentItemChanged, this, &CalibrationPage::showSelectedRun);
    showHistory();
    refreshOnSignals(this, 0ms, [this] { loadHistory(); });
}

void CalibrationPage::calibrate(const QString& key) {
    m_channelList->setCurrentItem(m_channelList->topLevelItem(static_cast<int>(
                                      std::ranges::find(m_channels, key, &Channel::key) - m_channels.begin())),
                                  0, QItemSelectionModel::ClearAndSelect | QItemSelectionModel::Rows);
    startWizard({});
}

QStringList CalibrationPage::selectedKeys() const {
    QStringList keys;
    for (int row = 0; row < m_channels.size(); ++row) {
        if (m_channelList->topLevelItem(row)->isSelected() || m_channelList->selectedItems().isEmpty())
            keys << m_channels[row].key;
    }
    return keys;
}

Text CalibrationPage::scalingInWords(const Channel& channel) const {
    const Model& model = m_module.model();
    const Values& parameters = m_module.parameters().values;
    const ChannelSetup setup = m_module.setup().channels.value(channel.key);
    if (const auto& local = setup.localScaling)
        return Text::list({Text::tr("%1–%2 %3 = %4 to %5 %6")
                               .arg(local->input(0), roundToDigits(local->input(1)), local->inputUnit, local->output(0),
                                    roundToDigits(local->output(1)), local->unit),
                           Text::tr("scaled on this PC")});
    const auto own = channel.isOutput() ? outputRange(model, channel.key, parameters) : std::nullopt;
    const SignalRange* range = own ? &*own : model.rangeOf(channel.key, parameters);
    if (range == nullptr)
        return Text::plain("—");
    const auto transfer = transferOf(model, channel.key, parameters);
    if (!transfer) {
        return Text::list(
            {Text::plain(QString("%1–%2 %3").arg(formatNumber(range->low), formatNumber(range->high), range->unit)),
             channel.isOutput() && m_module.setup().hardware.correctionOf(channel.key)
                 ? Text::tr("corrected on the PC only")
                 : Text()});
    }
    if (const Text doubt = m_module.scaleOf(channel.key).doubt; !doubt.isEmpty())
        return doubt;
    const auto correction = correctionByProject(m_module.setup(), channel.key, parameters);
    const Linear shown = correction ? *setup.scaling : Linear{setup.factor, 0}.after(*transfer);
    return Text::tr("%1–%2 %3 = %4 to %5 %6")
        .arg(range->low, range->high, range->unit, roundToDigits(shown(0), 6), roundToDigits(shown(1), 6), setup.unit);
}

void CalibrationPage::refreshChannels() {
    QList<std::pair<QList<Text>, Tone>> rows;
    for (const Channel& channel : std::as_const(m_channels)) {
        const auto [state, run, due] = ChannelStanding::of(m_records, channel.key);
        const Tone tone = state == ChannelStanding::State::Failed || state == ChannelStanding::State::Overdue
                              ? Tone::Bad
                          : state == ChannelStanding::State::Unverified ? Tone::Warning
                                                                        : Tone::Normal;
        rows.append({{m_module.setup().channelTitle(channel.key), run ? standingInWords(state, due) : Text::plain("—"),
                      scalingInWords(channel)},
                     m_module.areParametersCurrent() ? tone : Tone::Muted});
    }
    m_channelList->setRows(rows);
}

void CalibrationPage::loadHistory() {
    const auto listing = m_services.workspace.document().records().recordsOf(
        m_module.setupAsFound(), m_module.session().settings().port(), m_module.parameters().values);
    if (!listing.problems.isEmpty())
        m_banner->showMessage(Tone::Bad, listing.problems.first().text());
    // Showing it anew would move the selection.
    if (std::exchange(m_records, listing.records) == listing.records)
        return;
    refreshChannels();
    showHistory();
    if (m_records.isEmpty() || m_records.constLast().isVoid() ||
        m_records.constLast().state != CalibrationRecord::State::Running || findChild<CalibrationWizard*>() != nullptr)
        return;
    m_banner->showMessage(Tone::Warning,
                          Text::tr("The run of %1 was interrupted.").arg(localTime(m_records.constLast().time)));
    m_banner->offer(Text::tr("Continue this run…"), [this, record = m_records.constLast()] { startWizard(record); });
}

void CalibrationPage::showHistory() {
    const QStringList keys = selectedKeys();
    QHash<QString, std::pair<CalibrationRecord, ChannelRecord>> previous;
    QList<std::pair<QList<Text>, Tone>> rows;
    m_history->clear();
    m_rows.clear();
    for (qsizetype index = 0; index < m_records.size(); ++index) {
        const CalibrationRecord record = m_records[index].concluded();
        for (qsizetype place = 0; place < record.channels.size(); ++place) {
            const ChannelRecord& channel = record.channels[place];
            if (!keys.contains(channel.key))
                continue;
            const auto verdict = record.verdict(channel);
            const auto drift =
                previous.contains(channel.key)
                    ? driftBetween(previous[channel.key].first, previous[channel.key].second, record, channel)
                    : std::nullopt;
            rows.prepend(
                {{Text::plain(localTime(record.time)), Text::plain(channel.title()), record.kindName(),
                  percentInWords(channel.worstError(Phase::AsFound)),
                  percentInWords(record.lastPhase(channel) == Phase::AsLeft ? channel.worstError(Phase::AsLeft)
                                                                            : std::nullopt),
                  percentInWords(drift),
                  Text::list({statusInWords(record, channel),
                              record.serialNumber.isEmpty() && record.state == CalibrationRecord::State::Finished
                                  ? Text::tr("no serial number is given")
                                  : Text()}),
                  Text::plain(record.technician)},
                 record.isVoid() ? Tone::Muted : toneOf(std::max(verdict, record.finding(channel)))});
            m_rows.prepend({index, place});
            if (record.isVoid() && record.hasAdjusted(channel))
                previous.remove(channel.key);
            else if (!record.isVoid() && (verdict != Conformity::Incomplete || record.hasAdjusted(channel)))
                previous.insert(channel.key, {record, channel});
        }
    }
    m_history->setRows(rows);
    m_history->setCurrentItem(m_history->topLevelItem(0));
    showSelectedRun();
}

void CalibrationPage::showSelectedRun() {
    const bool hasRun = m_history->currentRow() >= 0 && m_history->currentRow() < m_rows.size();
    const auto [index, place] = m_rows.value(m_history->currentRow());
    const CalibrationRecord record = m_records.value(index).concluded();
    m_chart->setChart(!hasRun                     ? ErrorChart{m_channels.constFirst().accuracy}
                      : m_showsDrift->isChecked() ? driftChartOf(m_records, selectedKeys())
                                                  : errorChartOf(record, {record.channels.at(place)}));
    m_buttons->setRecord(hasRun ? std::optional(m_records.at(index)) : std::nullopt);
    m_continue->setVisible(hasRun && record.state != CalibrationRecord::State::Finished && record.hasPoints() &&
                           !record.isVoid());
}

void CalibrationPage::startWizard(const std::optional<CalibrationRecord>& unfinished) {
    m_banner->clear();
    auto* wizard = new CalibrationWizard(this, m_services, m_module, selectedKeys(), unfinished);
    connect(wizard, &QDialog::finished, this, &CalibrationPage::loadHistory);
    wizard->open();
}

} // namespace ferrule
