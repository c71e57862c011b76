#include "ui/commission/commission_page.h"

#include "ui/checkout/checkout_page.h"
#include "ui/commission/hand_over_step.h"
#include "ui/commission/modules_step.h"
#include "ui/common/refresher.h"
#include "ui/point_list/point_list_page.h"
#include <QAbstractButton>
#include <QPainter>
#include <QStyle>

namespace ferrule {

/// A step's number and name, over how far it has got.
class StepButton : public QAbstractButton {
public:
    StepButton(const QString& name, Text title) : m_title(std::move(title)) {
        setObjectName(name);
        setCheckable(true);
        setAutoExclusive(true);
        setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
        showProgress({}, false);
    }

    void showProgress(const Text& progress, bool isDone) {
        m_progress = progress;
        m_isDone = isDone;
        ferrule::setText(this, Text::join({m_title, progress}, Text::plain(" · ")));
        update();
    }

    [[nodiscard]] QSize sizeHint() const override { return {200, 2 * fontMetrics().height() + 2 * spacing::usual}; }

private:
    void paintEvent(QPaintEvent* /*event*/) override {
        QPainter painter(this);
        paintRounded(painter, rect(), colourOf(isChecked() ? Surface::Selection : Surface::Card),
                     isChecked() || hasFocus() ? colourOf(Tone::Accent) : colourOf(Surface::Border));
        const QRect area = rect().adjusted(spacing::wide, spacing::usual - 1, -spacing::wide, -spacing::usual + 1);
        if (m_isDone)
            paintGlyph(painter,
                       QStyle::alignedRect(Qt::LeftToRight, Qt::AlignRight | Qt::AlignVCenter,
                                           {spacing::icon, spacing::icon}, area),
                       Glyph::Good, colourOf(Tone::Good));
        painter.setFont(fontOf(TypeSize::Strong));
        painter.setPen(colourOf(isChecked() ? Tone::Accent : Tone::Normal));
        painter.drawText(area, Qt::AlignTop, m_title.shown());
        painter.setFont(fontOf(TypeSize::Small));
        painter.setPen(colourOf(Tone::Muted));
        painter.drawText(area, Qt::AlignBottom, m_progress.shown());
    }

    Text m_title;
    Text m_progress;
    bool m_isDone = false;
};

CommissionPage::CommissionPage(Workspace& workspace, std::function<BusSettings()> chosenBus)
    : m_workspace(workspace), m_chosenBus(std::move(chosenBus)) {
    QHBoxLayout* steps = makeRow({});
    for (const auto& [name, title] :
         {std::pair("pointListStep", Text::tr("Point list")), std::pair("modulesStep", Text::tr("Modules")),
          std::pair("checkoutStep", Text::tr("Checkout")), std::pair("handOverStep", Text::tr("Hand-over"))}) {
        const auto step = static_cast<Step>(m_buttons.size());
        auto* button = new StepButton(
            name, Text::join({Text::plain(QString::number(m_buttons.size() + 1)), title}, Text::plain(" ")));
        // The arrow keys put a button down with no click.
        connect(button, &QAbstractButton::toggled, this, [this, step](bool isDown) {
            if (isDown)
                showStep(step);
        });
        steps->addWidget(m_buttons.emplace_back(button), 1);
    }
    QHBoxLayout* heading = makeRow({makeHeading(Text::tr("Commission"), {}, TypeSize::Title), m_name});
    heading->setStretch(1, 1);
    setLayout(makeColumn({heading, steps, m_stack}));
    layout()->setContentsMargins({});

    Refresher& refresher = refreshOnSignals(this, 200ms, [this] { refresh(); });
    refresher.follow(&workspace.document(), &ProjectDocument::changed)
        .follow(&workspace, &Workspace::busesChanged)
        .follow(&workspace, &Workspace::modeChanged)
        .follow(m_stack, &QStackedWidget::currentChanged);
    const auto follow = [&refresher](const LiveModule* module) {
        refresher.follow(module, &LiveModule::stateChanged).follow(module, &LiveModule::parametersChanged);
    };
    std::ranges::for_each(workspace.modules(), follow);
    connect(&workspace, &Workspace::moduleAdded, this, follow);
    showStep(Step::PointList);
}

QWidget* CommissionPage::showStep(Step step) {
    if (!m_steps.contains(step))
        m_stack->addWidget(m_steps[step] = makeStep(step));
    m_buttons.at(static_cast<int>(step))->setChecked(true);
    // Qt would pass the focus on to the step's first button. From here, Tab leads into the step.
    if (isVisible())
        m_buttons.at(static_cast<int>(step))->setFocus();
    m_stack->setCurrentWidget(m_steps[step]);
    setProperty("helpTopic", m_steps[step]->property("helpTopic"));
    return m_steps[step];
}

QWidget* CommissionPage::makeStep(Step step) {
    if (step == Step::PointList)
        return new PointListPage(m_workspace, m_chosenBus);
    if (step == Step::Checkout)
        return new CheckoutPage(m_workspace);
    if (step == Step::HandOver)
        return new HandOverStep(m_workspace);
    auto* modules = new ModulesStep(m_workspace);
    connect(modules, &ModulesStep::parametersWanted, this, &CommissionPage::parametersWanted);
    return modules;
}

void CommissionPage::refresh() {
    PlanStatuses statuses;
    for (const LiveModule* module : m_workspace.modules()) {
        if (const auto status = module->planStatus())
            statuses.insert(module->setup().id, *status);
    }
    const CommissioningRecord record(m_workspace.document().withoutTemporaryModules(), statuses,
                                     m_workspace.document().records());
    qsizetype points = 0;
    qsizetype spare = 0;
    qsizetype asPlanned = 0;
    qsizetype toCheck = 0;
    qsizetype passed = 0;
    for (const auto& [bus, setup, status, items] : record.modules) {
        points += setup.model->channels.size();
        spare += std::ranges::count(setup.channels, true, &ChannelSetup::isSpare);
        asPlanned += status.state == ModuleStatus::State::AsPlanned ? 1 : 0;
        toCheck += items.size();
        passed += std::ranges::count(items, CheckResult::Verdict::Pass, &CommissioningRecord::Item::verdict);
    }
    const QList<CommissioningRecord::OpenItem> open = record.openItems();
    const bool hasModules = !record.modules.isEmpty();
    setText(m_name, Text::plain(record.project.header.name));
    m_buttons[0]->showProgress(hasModules ? Text::tr("%1 points, %2 spare").arg(points, spare) : Text::tr("Start here"),
                               false);
    m_buttons[1]->showProgress(Text::tr("%1 of %2 as planned").arg(asPlanned, record.modules.size()),
                               hasModules && asPlanned == record.modules.size());
    m_buttons[2]->showProgress(Text::tr("%1 of %2 passed").arg(passed, toCheck), hasModules && passed == toCheck);
    m_buttons[3]->showProgress(Text::tr("Open items: %1").arg(open.size()), hasModules && open.isEmpty());
    if (auto* modules = qobject_cast<ModulesStep*>(m_stack->currentWidget()))
        modules->showStatuses(statuses);
    if (auto* handOver = qobject_cast<HandOverStep*>(m_stack->currentWidget()))
        handOver->showOpenItems(open);
}

} // namespace ferrule
