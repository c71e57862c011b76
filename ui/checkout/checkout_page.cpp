#include "ui/checkout/checkout_page.h"

#include "devices/model/value_text.h"
#include "devices/report/commissioning_report.h"
#include "ui/checkout/run_dialog.h"
#include "ui/common/help.h"
#include "ui/common/live_table.h"

#include <QHeaderView>

namespace ferrule {

namespace {

using Verdict = CheckResult::Verdict;

void setVerdict(LiveModule& module, const QString& key, Verdict verdict) {
    module.edit({Text::tr("Check of %1").arg(module.setup().channelTitle(key))}, [&](ModuleSetup& setup) {
        CheckResult& check = setup.channels[key].check;
        check.verdict = verdict;
        check.time = verdict == Verdict::None ? QDateTime() : QDateTime::currentDateTime();
    });
}

/// A digital input's state, or an analog one's place in its range.
std::optional<double> levelOf(const LiveModule& module, const Channel& channel) {
    if (const auto measured = signalOf(module.model(), channel.key, module.fresh(), module.parameters().values))
        return measured->fraction();
    const Point& point = module.model().point(channel.key);
    const auto value = ChannelScale().shown(module.fresh(), channel.key);
    if (!value || !channel.isAnalog())
        return value;
    return point.min && point.max > point.min ? std::optional(*value / (*point.max - *point.min)) : std::nullopt;
}

Text liveWords(const LiveModule& module, const QString& key) {
    const Point& point = module.model().point(key);
    if (module.model().channel(key) == nullptr)
        return module.areParametersCurrent() ? showValue(point, valueIn(module.parameters().values, key))
                                             : Text::plain("—");
    const ShownQuantity quantity = module.quantityOf(key);
    const auto value = quantity.valueAmong(module.fresh());
    return !value             ? Text::plain("—")
           : point.isSwitch() ? showValue(point, Value(*value != 0))
                              : Text::plain(quantity.format(*value));
}

QList<Text> testNames() {
    return {Text::tr("Automatic DO test"), Text::tr("DI drives DO"), Text::tr("Timed pulse"), Text::tr("Steps on AO"),
            Text::tr("Ramp on AO")};
}

Text titlesOf(const QList<Terminal>& terminals) {
    constexpr qsizetype mostNamed = 24;
    QList<Text> titles;
    for (const Terminal& terminal : terminals.mid(0, mostNamed))
        titles << terminal.title();
    return Text::join(terminals.size() > mostNamed ? titles << Text::plain("…") : titles, {"; ", "；"});
}

} // namespace

CheckoutPage::CheckoutPage(Workspace& workspace)
    : m_workspace(workspace), m_list(new TextList("terminals", Text::tr("Terminals"),
                                                  {Text::tr("Terminal"), Text::tr("Value"), Text::tr("Check"),
                                                   Text::tr("Time"), Text::tr("Note")})) {
    setTopic(this, Topic::Checkout);
    m_list->setRootIsDecorated(true);
    m_list->setUniformRowHeights(true);
    m_list->header()->setMinimumSectionSize(16 * fontMetrics().horizontalAdvance('0'));
    setLayout(makeColumn({makeRow({makeHeading(Text::tr("Checkout")), Stretch(), m_listening}), m_list, m_banner,
                          makeVerdictRow(), makeTestRow()}));
    layout()->setContentsMargins({});
    for (const auto signal : {&Workspace::moduleAdded, &Workspace::moduleRemoved}) {
        connect(&workspace, signal, this, [this] {
            m_entries.clear();
            m_list->clear();
            m_isOutdated = true;
        });
    }
    // Qt leaves a row unselected when the click lands on its box.
    connect(m_list, &QTreeWidget::itemClicked, this, [this](QTreeWidgetItem* item) { m_list->setCurrentItem(item); });
    connect(m_listening, &QCheckBox::toggled, this, [this] {
        for (Entry& entry : m_entries)
            entry.baseline.reset();
    });
    refreshWhileVisible(this, 300ms, [this] { refresh(); });
}

QLayout* CheckoutPage::makeVerdictRow() {
    const auto verdictButton = [this](const QString& name, const Text& text, Verdict verdict) {
        return makeButton(name, text, [this, verdict] {
            m_banner->attempt([&] { setVerdict(*currentEntry().module, currentEntry().key, verdict); });
        });
    };
    connect(m_note, &QLineEdit::textEdited, this, [this](const QString& note) {
        m_banner->attempt([&] {
            const Entry& entry = currentEntry();
            const ModuleSetup& listed = entry.module->setup();
            entry.module->edit({Text::tr("Check of %1").arg(listed.channelTitle(entry.key)), listed.id + entry.key},
                               [&](ModuleSetup& setup) { setup.channels[entry.key].check.note = note; });
        });
    });
    connect(m_list, &QTreeWidget::currentItemChanged, this,
            [this](const QTreeWidgetItem* item) { m_note->setText(item != nullptr ? item->text(4) : QString()); });
    return makeRow({makeLabel(Text::tr("The selected terminal:")),
                    makeButton("checkTerminal", Text::tr("Drive it and judge…"),
                               [this] { m_banner->attempt([this] { checkCurrent(); }); }),
                    verdictButton("markPass", Text::tr("Pass"), Verdict::Pass),
                    verdictButton("markFail", Text::tr("Fail"), Verdict::Fail),
                    verdictButton("markNone", Text::tr("Clear"), Verdict::None), makeCaption(Text::tr("Note"), m_note),
                    m_note});
}

QLayout* CheckoutPage::makeTestRow() {
    m_test = makeComboBox("test", testNames());
    const auto enableFields = [this] {
        const auto test = static_cast<Test>(m_test->currentIndex());
        m_time->setEnabled(test != Test::Follow);
        m_rounds->setEnabled(test != Test::Follow && test != Test::Pulse);
        m_from->setEnabled(test >= Test::Steps);
        m_to->setEnabled(test >= Test::Steps);
    };
    connect(m_test, &QComboBox::currentIndexChanged, this, enableFields);
    enableFields();
    setTip(m_time, Text::tr("How long each output or step lasts; for a ramp, the whole way."));
    return makeRow(
        {makeCaption(Text::tr("The ticked terminals:"), m_test), m_test, makeCaption(Text::tr("Duration"), m_time),
         m_time, makeCaption(Text::tr("Rounds"), m_rounds), m_rounds, makeCaption(Text::tr("From"), m_from), m_from,
         makeCaption(Text::tr("To"), m_to), m_to,
         makeButton(
             "startTest", Text::tr("Start…"), [this] { m_banner->attempt([this] { startTest(); }); }, Glyph::Play),
         Stretch()});
}

void CheckoutPage::rebuild() {
    for (LiveModule* module : m_workspace.modules()) {
        TextItem* group = m_list->add(
            {Text::join({module->session().title(), Text::plain(module->setup().title())}, Text::plain(" · "))},
            Tone::Accent);
        group->setFlags(group->flags() | Qt::ItemIsAutoTristate);
        for (const Channel& channel : module->model().channels) {
            m_entries << Entry{module, channel.key, m_list->add({}, Tone::Normal, group)};
            if (channel.kind != ChannelKind::AnalogInput)
                m_entries.last().item->setCheckState(0, Qt::Unchecked);
        }
        if (const Point* timeout = module->model().find(Purpose::Timeout))
            m_entries << Entry{module, timeout->key, m_list->add({}, Tone::Normal, group)};
        disconnect(module, &LiveModule::sampled, this, nullptr);
        connect(module, &LiveModule::sampled, this, [this, module] { noticeInputs(module); });
    }
}

void CheckoutPage::refresh() {
    const bool isNew = std::exchange(m_isOutdated, false);
    if (isNew)
        rebuild();
    for (const Entry& entry : std::as_const(m_entries)) {
        if (entry.item == m_list->currentItem()) {
            if (const QString note = entry.module->setup().channels.value(entry.key).check.note; note != m_note->text())
                m_note->setText(note);
        }
        // A row out of view is not kept up to date, so it must hold no value when it is scrolled in.
        const bool isInView = m_list->viewport()->rect().intersects(m_list->visualItemRect(entry.item));
        if (!isNew && !isInView && entry.item->text(1).isEmpty())
            continue;
        const ModuleSetup& setup = entry.module->setup();
        CheckResult check = setup.channels.value(entry.key).check;
        check.verdict = setup.verdictOf(entry.key);
        const Text verdict = Text::join({Text::plain(QStringList{"", "✓", "✕"}.at(static_cast<int>(check.verdict))),
                                         checkInWords(setup, entry.key)},
                                        Text::plain(" "));
        entry.item->setCells(
            {setup.model->channel(entry.key) != nullptr ? setup.channelTitle(entry.key) : Text::tr("Fail-safe test"),
             isInView ? liveWords(*entry.module, entry.key) : Text(), verdict,
             Text::plain(check.time.isValid() ? localTime(check.time) : QString()), Text::plain(check.note)},
            QList{Tone::Normal, Tone::Good, Tone::Bad}.at(static_cast<int>(check.verdict)));
    }
}

void CheckoutPage::noticeInputs(LiveModule* module) {
    constexpr double clearChange = 0.1;
    if (!m_listening->isChecked() || !isVisible())
        return;
    for (Entry& entry : m_entries) {
        const Channel* channel = entry.module == module ? module->model().channel(entry.key) : nullptr;
        const auto level = channel == nullptr || channel->isOutput() ? std::nullopt : levelOf(*module, *channel);
        if (!level)
            continue;
        entry.baseline = entry.baseline.value_or(*level);
        const Point* pulse = module->model().find(Purpose::Pulse, entry.key);
        const bool isTriggered = std::abs(*level - *entry.baseline) >= clearChange ||
                                 (pulse != nullptr && valueIn(module->fresh(), pulse->key) == Value(true));
        if (isTriggered && module->setup().verdictOf(entry.key) == Verdict::None) {
            entry.baseline = level;
            setVerdict(*module, entry.key, Verdict::Pass);
            m_list->scrollToItem(entry.item);
        }
    }
}

const CheckoutPage::Entry& CheckoutPage::currentEntry() const {
    const auto found = std::find_if(m_entries.begin(), m_entries.end(),
                                    [this](const Entry& entry) { return entry.item == m_list->currentItem(); });
    if (found == m_entries.end())
        throw Error(Text::tr("Select a terminal in the list first."));
    return *found;
}

QList<Terminal> CheckoutPage::ticked(ChannelKind kind) const {
    QList<Terminal> terminals;
    for (const Entry& entry : m_entries) {
        if (entry.item->checkState(0) == Qt::Checked && entry.module->model().channel(entry.key)->kind == kind)
            terminals << Terminal{entry.module->target(), entry.key};
    }
    if (terminals.isEmpty())
        throw Error(Text::tr("Tick the terminals for this test first: %1.").arg(channelKindName(kind)));
    return terminals;
}

void CheckoutPage::startTest() {
    constexpr Millis rampStep = 100ms;
    const auto test = static_cast<Test>(m_test->currentIndex());
    const QList<Terminal> outputs =
        ticked(test >= Test::Steps ? ChannelKind::AnalogOutput : ChannelKind::DigitalOutput);
    const QList<Terminal> inputs = test == Test::Follow ? ticked(ChannelKind::DigitalInput) : QList<Terminal>();
    const Millis time(m_time->value());
    const int rampSteps = std::clamp(static_cast<int>(time / rampStep), 1, 10'000);
    const Sweep sweep{static_cast<double>(m_from->value()), static_cast<double>(m_to->value()),
                      test == Test::Ramp ? rampSteps : 4, test == Test::Ramp ? time / rampSteps : time,
                      m_rounds->value()};
    const Text plan =
        Text::lines({Text::tr("This will drive: %1").arg(titlesOf(outputs)),
                     inputs.isEmpty() ? Text() : Text::tr("In the same order, from: %1").arg(titlesOf(inputs))});
    const auto work = [=](Operation& operation, const Job& job, const Asker&) {
        if (test == Test::Walk)
            walkOutputs(operation, outputs, time, sweep.rounds, job);
        else if (test == Test::Follow)
            followInputs(operation, inputs, outputs, job);
        else if (test == Test::Pulse)
            pulseOutputs(operation, outputs, time, job);
        else
            sweepOutputs(operation, outputs, sweep, job);
    };
    (new RunDialog(this, m_workspace,
                   {testNames().at(m_test->currentIndex()), plan, claimsOn(inputs + outputs), work, {}}))
        ->open();
}

void CheckoutPage::checkCurrent() {
    const Entry& entry = currentEntry();
    const Channel* channel = entry.module->model().channel(entry.key);
    if (channel != nullptr && !channel->isOutput())
        throw Error(Text::tr("An input cannot be driven. Trigger it in the field."));
    const Terminal terminal{entry.module->target(), entry.key};
    const Text title = terminal.title();
    const Text plan = channel == nullptr ? Text::tr("Ferrule will leave %1 without requests until its time-out trips. "
                                                    "Its outputs then take their time-out states.")
                                               .arg(entry.module->setup().title())
                      : channel->isAnalog() ? Text::tr("This will take %1 to the middle of its range.").arg(title)
                                            : Text::tr("This will switch %1 to its other state.").arg(title);
    const auto work = [terminal, isFailSafe = channel == nullptr](Operation& operation, const Job& job,
                                                                  const Asker& ask) {
        if (isFailSafe)
            testFailSafe(operation, terminal.target, job, ask);
        else
            holdOutput(operation, terminal, job, ask);
    };
    const auto judged = [module = QPointer(entry.module), key = entry.key](Verdict verdict) {
        if (module)
            setVerdict(*module, key, verdict);
    };
    (new RunDialog(this, m_workspace,
                   {channel != nullptr ? Text::tr("Test of %1").arg(title) : Text::tr("Fail-safe test"),
                    plan,
                    {claimOn(terminal.target)},
                    work,
                    judged}))
        ->open();
}

} // namespace ferrule
