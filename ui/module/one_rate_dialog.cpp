#include "ui/module/one_rate_dialog.h"

#include "ui/common/help.h"
#include "ui/module/dip_picture.h"

namespace ferrule {

OneRateDialog::OneRateDialog(QWidget* parent, BusSession& bus)
    : Dialog(parent, "oneRateDialog", Text::tr("Bring all to one rate")), m_bus(bus),
      m_bauds(bus.workspace().catalog().baudRates()),
      m_baud(makeComboBox("commonBaud", plainNumbers(m_bauds),
                          std::max<qsizetype>(0, m_bauds.indexOf(likeliestCommonLine(bus.setup()).baud)))),
      m_format(makeComboBox("commonFormat", plainTexts(formatIds(FrameFormat::all())),
                            FrameFormat::all().indexOf(likeliestCommonLine(bus.setup()).format))),
      m_change(addButton("change", Text::tr("Write and check"), [this] { run(); })) {
    setTopic(this, Topic::Module);
    setSpokenName(m_format, Text::tr("Frame format"));
    setContent(makeColumn({makeParagraph(Text::tr("Ferrule can poll each module at its own rate, but a PLC cannot.")),
                           makeRow({makeCaption(Text::tr("Baud rate"), m_baud), m_baud, m_format, Stretch()}), m_list,
                           m_pictureHolder}));
    requireOwnLine(bus.settings());
    if (bus.modules().isEmpty())
        throw Error(Text::tr("The project has no such modules."));
    setCloseText(Text::tr("Close"));
    makeCloseTheDefault();
    for (const QComboBox* box : {m_baud, m_format}) {
        connect(box, &QComboBox::currentIndexChanged, this, [this] {
            m_failures.clear();
            showPlan();
        });
        connect(jobs(), &JobBar::busyChanged, box, &QWidget::setDisabled);
    }
    connect(jobs(), &JobBar::busyChanged, this, &OneRateDialog::showPlan);
    connect(m_list, &QTreeWidget::currentItemChanged, this, &OneRateDialog::showSwitches);
    resize(900, 560);
    showPlan();
}

LineSettings OneRateDialog::wanted() const {
    return {m_bauds.at(m_baud->currentIndex()), FrameFormat::parse(m_format->currentText())};
}

void OneRateDialog::showPlan() {
    using Way = RateStep::Way;
    QList<std::pair<QList<Text>, Tone>> rows;
    QList<Way> ways;
    for (const LiveModule* module : m_bus.modules()) {
        const RateStep step = stepTo(wanted(), module->setup(), m_bus.setup());
        const Text failure = m_failures.value(module->setup().id);
        ways << step.way;
        rows.append(
            {{Text::plain(module->setup().title()), Text::plain(m_bus.setup().lineOf(module->setup()).toString()),
              failure.isEmpty() ? step.words : failure},
             !failure.isEmpty() || step.way == Way::Impossible ? Tone::Bad
             : step.way == Way::AlreadyThere                   ? Tone::Good
                                                               : Tone::Normal});
    }
    m_list->setRows(rows);
    m_list->setCurrentItem(m_list->topLevelItem(static_cast<int>(std::max<qsizetype>(0, ways.indexOf(Way::Switches)))));
    m_change->setEnabled(!jobs()->isBusy() && (ways.contains(Way::Written) || ways.contains(Way::Switches)));
    showSwitches();
}

void OneRateDialog::showSwitches() {
    m_picture.reset();
    const LiveModule* module = m_bus.modules().value(m_list->currentRow());
    if (module == nullptr || stepTo(wanted(), module->setup(), m_bus.setup()).way != RateStep::Way::Switches)
        return;
    m_picture.reset(makeGroup(Text::plain(module->setup().title()),
                              makeColumn({new DipPicture(module->setup().model, {module->address(), wanted()})})));
    m_pictureHolder->addWidget(m_picture.get());
}

void OneRateDialog::run() {
    struct Move {
        QString id;
        Target target;
        RateStep::Way way;
        std::optional<ReaddressOutcome> where;
        Text failure;
    };
    QList<Move> moves;
    for (const LiveModule* module : m_bus.modules()) {
        if (const auto way = stepTo(wanted(), module->setup(), m_bus.setup()).way;
            way == RateStep::Way::Written || way == RateStep::Way::Switches)
            moves << Move{module->setup().id, module->target(), way, {}, {}};
    }
    // After a stop too, the project must learn where those are that have moved.
    const auto work = [moves, line = wanted()](Operation& operation, const Job& job) {
        QList<Move> done = moves;
        for (Move& move : done) {
            try {
                move.where = bringTo(line, move.way, operation, move.target, job);
                move.failure = move.where->line != line ? move.where->summary() : Text();
            } catch (const Error& error) {
                move.failure =
                    move.way == RateStep::Way::Switches && error.kind() == Error::Kind::Bus
                        ? Text::tr("It does not answer at %1 yet. Set its switches, and switch it off and on.")
                              .arg(line.toString())
                        : error.text();
            }
        }
        return done;
    };
    jobs()->operate(m_bus.workspace().operations(), Text::tr("Bring all to one rate"), {{&m_bus.bus()}}, work,
                    [this](const QList<Move>& done) {
                        for (const Move& move : done) {
                            m_failures.insert(move.id, move.failure);
                            if (const LiveModule* module = m_bus.findModule(move.id); module != nullptr && move.where)
                                m_bus.followModule(module, move.where->address, move.where->line);
                        }
                        showPlan();
                        const bool areAllThere =
                            std::ranges::all_of(m_bus.setup().modules, [this](const ModuleSetup& module) {
                                return m_bus.setup().lineOf(module) == wanted();
                            });
                        banner()->showMessage(areAllThere ? Tone::Good : Tone::Warning,
                                              (areAllThere ? Text::tr("Every module is at %1 now.")
                                                           : Text::tr("Some modules are not at %1 yet."))
                                                  .arg(wanted().toString()));
                    });
}

} // namespace ferrule
