#include "ui/shell/page_stack.h"

#include "ui/commission/commission_page.h"
#include "ui/common/help.h"
#include "ui/listen/bus_page.h"
#include "ui/module/module_page.h"
#include "ui/overview/overview_page.h"
#include "ui/trend/live_trend.h"

namespace ferrule {

PageStack::PageStack(Services& services, QWidget* welcome, std::function<BusSettings()> chosenBus)
    : m_services(services), m_welcome(welcome), m_chosenBus(std::move(chosenBus)) {
    addWidget(welcome);
    connect(&services.workspace, &Workspace::moduleRemoved, this,
            [this](const LiveModule* module) { delete m_modulePages.take(module); });
    connect(&services.workspace, &Workspace::busRemoved, this,
            [this](const BusSession* bus) { delete m_busPages.take(bus); });
}

ModulePage* PageStack::pageOf(LiveModule& module) {
    ModulePage*& page = m_modulePages[&module];
    if (page == nullptr)
        addWidget(page = new ModulePage(m_services, module));
    return page;
}

CommissionPage* PageStack::commissionPage() {
    if (m_commission == nullptr) {
        addWidget(m_commission = new CommissionPage(m_services.workspace, m_chosenBus));
        connect(m_commission, &CommissionPage::parametersWanted, this, [this](LiveModule* module) {
            pageOf(*module)->showTab(ModulePage::Tab::Parameters);
            emit moduleChosen(module);
        });
    }
    return m_commission;
}

QWidget* PageStack::makePage(Place::Kind kind) {
    if (kind == Place::Kind::Trend)
        return makeBox(makeColumn({makeHeading(Text::tr("Trends"), {}, TypeSize::Title),
                                   makeGroup({}, makeColumn({new LiveTrend(m_services, nullptr)}))}));

    return new OverviewPage(
        m_services, [this](LiveModule* module) { emit moduleChosen(module); },
        [this](BusSession* bus) { emit busChosen(bus); });
}

void PageStack::showBusPage(BusSession& bus, int address) {
    BusPage*& page = m_busPages[&bus];
    if (page == nullptr)
        addWidget(page = new BusPage(bus));
    if (address > 0)
        page->select(address);
    setCurrentWidget(page);
}

void PageStack::showPlace(const Place& place) {
    Workspace& workspace = m_services.workspace;
    const bool hasModules =
        std::ranges::any_of(workspace.project().buses, [](const BusSetup& one) { return !one.modules.isEmpty(); });
    BusSession* bus = place.bus != nullptr || hasModules ? place.bus : workspace.buses().value(0);
    if (place.module != nullptr) {
        setCurrentWidget(pageOf(*place.module));
    } else if (place.kind == Place::Kind::Commission) {
        setCurrentWidget(commissionPage());
    } else if (bus != nullptr && (workspace.mode() == Mode::Listen || place.kind == Place::Kind::UnknownDevice)) {
        showBusPage(*bus, place.address);
    } else if (!hasModules || (place.bus != nullptr && place.bus->setup().modules.isEmpty())) {
        setCurrentWidget(m_welcome);
    } else {
        const Place::Kind kind = place.kind == Place::Kind::Bus ? Place::Kind::Overview : place.kind;
        if (!m_pages.contains(kind))
            addWidget(m_pages[kind] = makePage(kind));
        setCurrentWidget(m_pages[kind]);
    }
}

QWidget* makeWelcomePage(const std::function<void()>& find, const std::function<void()>& listen,
                         const std::function<void()>& add, const std::function<void()>& fromList,
                         const std::function<void()>& demo) {
    auto* offers = new QFormLayout;
    offers->setSpacing(14);
    const auto offer = [offers](QPushButton* button, const Text& explanation) {
        button->setMinimumSize(220, 44);
        QLabel* label = makeLabel(explanation);
        label->setMinimumHeight(44);
        offers->addRow(button, label);
    };
    offer(makePrimary(makeButton("welcomeFind", Text::tr("Find modules"), find, Glyph::Search)),
          Text::tr("Searches the chosen port at every baud rate. It only reads."));
    offer(makeButton("welcomeListen", Text::tr("Listen to a running plant"), listen, Glyph::Listen),
          Text::tr("For a bus that has a master, such as a PLC. Nothing is sent."));
    offer(makeButton("welcomeAdd", Text::tr("Add a module by hand"), add, Glyph::Plus),
          Text::tr("If you know its model and address, or have no module connected."));
    offer(makeButton("welcomeImport", Text::tr("Start from a point list"), fromList, Glyph::Checkout),
          Text::tr("Sets up a project from the designer's list. No bus is needed."));
    offer(makeButton("welcomeDemo", Text::tr("Try the demo"), demo, Glyph::Play),
          Text::tr("Five simulated modules; no hardware is needed."));
    QVBoxLayout* column = makeColumn(
        {Stretch(), makeHeading(Text::tr("Plug in an RS-485 adapter and choose its port above."), {}, TypeSize::Title),
         offers, Stretch(), Stretch()});
    column->setSpacing(20);
    QWidget* page = makeScrolling(makeRow({Stretch(), column, Stretch()}));
    setTopic(page, Topic::Start);
    return page;
}

} // namespace ferrule
