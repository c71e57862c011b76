#include "ui/calibration/scaling_dialog.h"

#include "devices/model/point_codec.h"
#include "devices/model/value_text.h"
#include "devices/project/record_store.h"
#include "devices/project/scaling.h"
#include "devices/report/calibration_report.h"
#include "ui/common/help.h"
#include "ui/common/text_list.h"
#include "ui/parameters/change_preview.h"

namespace ferrule {

namespace {

class ScalingDialog : public Dialog {
public:
    ScalingDialog(QWidget* parent, LiveModule& module, const QString& key)
        : Dialog(parent, "scalingDialog", Text::tr("Scale %1").arg(module.setup().channelTitle(key))), m_module(module),
          m_key(key), m_present(module.parameters()), m_rangePoint(*module.model().find(Purpose::Range, key)),
          m_correction(module.session()
                           .workspace()
                           .document()
                           .records()
                           .correctionIn(module.setup(), key, m_present.values)
                           .value_or(Linear())),
          m_keep(makeCheckBox("keepCalibration",
                              Text::tr("Keep the earlier calibration: %1").arg(correctionInWords(m_correction)), true)),
          m_write(addButton("write", Text::tr("Write"), [this] { write(); })) {
        setTopic(this, Topic::Calibration);
        const ChannelSetup setup = module.setup().channels.value(key);
        QList<Text> names;
        for (const Choice& choice : m_rangePoint.choices) {
            if (choice.offered && choice.range) {
                m_rangeIds << choice.id;
                names << choice.label;
            }
        }
        setItems(m_range, names);
        m_range->setCurrentIndex(
            static_cast<int>(std::max<qsizetype>(0, m_rangeIds.indexOf(plainValue(presentRange())))));
        m_low->setText(formatNumber(setup.scaling.value_or(Linear()).offset));
        m_high->setText(setup.scaling ? formatNumber(tidy((*setup.scaling)(1), 7)) : QString());
        m_unit->setText(setup.unit);
        setPlaceholder(m_high, Text::plain("1.6"));
        setPlaceholder(m_unit, Text::plain("MPa"));
        setSpokenName(m_range, m_rangePoint.label);
        setContent(makeColumn(
            {makeRow({m_range, makeCaption(Text::tr("is from"), m_low), m_low, makeCaption(Text::tr("to"), m_high),
                      m_high, makeCaption(Text::tr("Unit"), m_unit), m_unit}),
             m_keep, m_outcome, m_changes}));
        m_keep->setVisible(m_correction != Linear());
        for (const QLineEdit* edit : {m_low, m_high, m_unit})
            connect(edit, &QLineEdit::textChanged, this, &ScalingDialog::preview);
        connect(m_range, &QComboBox::currentIndexChanged, this, &ScalingDialog::preview);
        connect(m_keep, &QCheckBox::toggled, this, &ScalingDialog::preview);
        connect(jobs(), &JobBar::busyChanged, m_write, &QWidget::setDisabled);
        resize(640, 400);
        preview();
        m_high->setFocus();
    }

private:
    [[nodiscard]] Value presentRange() const { return m_present.values.value(m_rangePoint.key); }
    [[nodiscard]] ScalingRequest request() const {
        return {m_rangeIds.at(m_range->currentIndex()), numberIn(m_low), numberIn(m_high), m_unit->text().trimmed()};
    }
    [[nodiscard]] ScalingPlan plan() const {
        return planScaling(m_module.model(), m_key, request(), m_keep->isChecked() ? m_correction : Linear());
    }

    void preview() {
        m_changes->clear();
        setText(m_outcome, {});
        banner()->clear();
        const bool isValid = !m_high->text().isEmpty() && banner()->attempt([this] { describe(plan()); });
        m_write->setEnabled(isValid && !m_module.isReadOnly());
    }

    void describe(const ScalingPlan& planned) {
        const Model& model = m_module.model();
        const ScalingRequest asked = request();
        for (const Difference& difference : differences(model, m_present, planned.parameters)) {
            const Point& point = model.point(difference.key);
            m_changes->add(
                {model.title(point.key), showValue(point, difference.inModule), showValue(point, difference.wanted)});
        }

        const bool isUnexplained = m_correction == Linear() && !m_module.setup().channels.value(m_key).scaling &&
                                   !hasFactoryCoefficients(model, m_key, m_present.values) &&
                                   !looksTyped(model, m_key, m_present.values);
        setText(m_outcome,
                Text::lines(
                    {planned.resolution > 0 ? Text::tr("Resolution: %1 %2").arg(tidy(planned.resolution, 3), asked.unit)
                                            : Text(),
                     planned.factor != 1
                         ? Text::tr("The module's result will be %1 to %2. Ferrule multiplies it by %3, and a PLC must "
                                    "do the same.")
                               .arg(tidy(asked.low / planned.factor), tidy(asked.high / planned.factor), planned.factor)
                         : Text(),
                     m_correction != Linear() && m_keep->isChecked() && presentRange() != Value(asked.range)
                         ? Text::tr("The calibration was made on another input type. Calibrate again.")
                         : Text(),
                     isUnexplained ? Text::tr("Ferrule has no record of the present coefficients. If they hold a "
                                              "calibration made elsewhere, it is replaced.")
                                   : Text(),
                     presentRange() != Value(asked.range) ? m_rangePoint.help : Text(), limitsAfter(planned, asked)}));
    }

    [[nodiscard]] Text limitsAfter(const ScalingPlan& planned, const ScalingRequest& asked) const {
        ModuleSetup scaled = m_module.setup();
        planned.describeIn(scaled, m_key, asked, m_present.values);
        const AlarmSettings alarm = scaled.channels.value(m_key).alarm;
        QList<Text> lines;
        for (const auto& [name, limit] :
             {std::pair(Text::tr("High limit"), alarm.high), std::pair(Text::tr("Low limit"), alarm.low)}) {
            if (!limit)
                continue;
            const bool isOutside = *limit < std::min(asked.low, asked.high) || *limit > std::max(asked.low, asked.high);
            lines << (isOutside ? Text::tr("%1 will be %2, which is outside the range.") : Text::tr("%1 will be %2."))
                         .arg(name, (formatNumber(*limit) + ' ' + asked.unit).trimmed());
        }
        return Text::lines(lines);
    }

    void write() {
        WriteOptions options = m_module.writeOptions();
        options.agreedOld = m_present.values;
        jobs()->operate(
            m_module.session().workspace().operations(), writeTitle(m_module.address()), {claimOn(m_module.target())},
            [target = m_module.target(), wanted = plan().parameters, options](Operation& operation, const Job& job) {
                return writePoints(operation, target, wanted, job, options);
            },
            [this, planned = plan(), asked = request()](const WriteReport& report) {
                report.throwIfFailed(m_module.model());
                m_module.noteFormerRange(m_key, m_present.values);
                m_module.edit(
                    {.title = Text::tr("Scale %1").arg(m_module.setup().channelTitle(m_key)), .followsWrite = true},
                    [&](ModuleSetup& setup) { planned.describeIn(setup, m_key, asked, m_present.values); });
                m_module.refresh();
                accept();
            });
    }

    LiveModule& m_module;
    QString m_key;
    Snapshot m_present;
    const Point& m_rangePoint;
    Linear m_correction;
    QStringList m_rangeIds;
    QComboBox* m_range = makeComboBox("range");
    QLineEdit* m_low = makeEdit("low");
    QLineEdit* m_high = makeEdit("high");
    QLineEdit* m_unit = makeEdit("unit");
    QCheckBox* m_keep;
    QLabel* m_outcome = makeParagraph({}, Tone::Normal, "outcome");
    TextList* m_changes = new TextList("changes", Text::tr("Parameters"),
                                       {Text::tr("Parameter"), Text::tr("In the module"), Text::tr("New value")});
    QPushButton* m_write;
};

} // namespace

void scaleChannel(QWidget* parent, LiveModule& module, const QString& key) {
    if (!module.areParametersCurrent())
        throw Error(Text::tr("The module must be online for this."));
    (new ScalingDialog(parent, module, key))->open();
}

} // namespace ferrule
