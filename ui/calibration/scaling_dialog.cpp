#include "ui/calibration/scaling_dialog.h"

#include "devices/actions/scale_channel.h"
#include "devices/model/point_codec.h"
#include "devices/model/value_text.h"
#include "devices/module/parameters/module_parameters.h"
#include "devices/operation/write_points.h"
#include "devices/report/calibration_words.h"
#include "devices/session/workspace.h"
#include "ui/common/help.h"

namespace ferrule {

ScalingDialog::ScalingDialog(QWidget* parent, LiveModule& module, const QString& key)
    : Dialog(parent, "scalingDialog", scaleTitle(module.setup(), key)), m_module(module), m_key(key),
      m_present(module.parameters()),
      m_rangePoint(module.model().channel(key) != nullptr ? module.model().find(Purpose::Range, key) : nullptr),
      m_correction(module.session()
                       .workspace()
                       .document()
                       .records()
                       .correctionIn(module.setup(), key, m_present.values)
                       .value_or(Linear())),
      m_keep(makeCheckBox("keepCalibration",
                          Text::tr("Keep the earlier calibration: %1").arg(correctionInWords(m_correction)), true)),
      m_write(addButton("write", Text::tr("Write"), [this] { apply(); })) {
    setTopic(this, Topic::Calibration);
    setContent(makeColumn({makeFields(), m_local, m_keep, m_outcome, m_changes, Stretch()}));
    if (m_rangePoint != nullptr && !module.areParametersCurrent())
        throw Error(module.heard() ? Text::tr("Ferrule cannot read the module's range while it listens. If the project "
                                              "has a backup of the module, its ranges are used.")
                                   : Text::tr("The module must be online for this."));
    const bool isLocal = module.setup().channels.value(key).localScaling.has_value();
    m_local->setVisible(scalingMethodOf(module.model(), key) != ScalingMethod::None);
    m_local->setChecked(isLocal || module.isReadOnly());
    m_keep->setVisible(m_correction != Linear());
    if (isLocal) {
        addClosingButton("unscale", Text::tr("Remove the scaling"), [this] {
            ModuleSetup edited = m_module.setup();
            setLocalScaling(edited, m_key, std::nullopt, m_present.values);
            m_module.apply(setChannels(Text::tr("Remove the scaling"), edited, {m_key}));
        });
    }
    for (const QLineEdit* edit : {m_readLow, m_readHigh, m_low, m_high, m_unit})
        connect(edit, &QLineEdit::textChanged, this, &ScalingDialog::preview);
    connect(m_range, &QComboBox::currentIndexChanged, this, &ScalingDialog::preview);
    for (const QCheckBox* box : {m_keep, m_local})
        connect(box, &QCheckBox::toggled, this, &ScalingDialog::preview);
    connect(jobs(), &JobBar::busyChanged, m_write, &QWidget::setDisabled);
    resize(680, 300);
    preview();
    (m_readHigh->text().isEmpty() && m_rangePoint == nullptr ? m_readLow : m_high)->setFocus();
}

QLayout* ScalingDialog::makeFields() {
    const ChannelSetup setup = m_module.setup().channels.value(m_key);
    const auto& local = setup.localScaling;
    const auto showEnds = [](QLineEdit* low, QLineEdit* high, const std::optional<Linear>& ends) {
        low->setText(formatNumber(roundToDigits(ends.value_or(Linear())(0), 7)));
        high->setText(ends ? formatNumber(roundToDigits((*ends)(1), 7)) : QString());
    };
    const ShownQuantity shown = m_module.quantityOf(m_key);
    const bool isScaled =
        local || (setup.scaling && shown.source() != ShownQuantity::Source::Signal) || !shown.doubt().isEmpty();
    showEnds(m_low, m_high, local ? std::optional(local->output) : isScaled ? setup.scaling : std::nullopt);
    showEnds(m_readLow, m_readHigh, local ? std::optional(local->input) : shown.ends());
    m_unit->setText(local ? local->unit : setup.unit);
    setPlaceholder(m_high, Text::plain("1.6"));
    setPlaceholder(m_unit, Text::plain("MPa"));
    QList<Text> names;
    for (const Choice& range : m_rangePoint != nullptr ? m_rangePoint->choices : QList<Choice>()) {
        if (range.offered && range.range) {
            m_rangeIds << range.id;
            names << range.label;
        }
    }
    setItems(m_range, names);
    QWidget* readings = makeBox(
        makeRow({makeCaption(Text::tr("A reading of"), m_readLow), m_readLow, makeCaption(Text::tr("to"), m_readHigh),
                 m_readHigh, makeLabel(Text::plain(local ? local->inputUnit : shown.quantity().unit))}));
    if (m_rangePoint != nullptr) {
        m_range->setCurrentIndex(static_cast<int>(
            std::max<qsizetype>(0, m_rangeIds.indexOf(plainValue(m_present.values.value(m_rangePoint->key))))));
        setSpokenName(m_range, m_rangePoint->label);
    }
    (m_rangePoint != nullptr ? readings : m_range)->hide();
    return makeRow({m_range, readings, makeCaption(Text::tr("means"), m_low), m_low,
                    makeCaption(Text::tr("to"), m_high), m_high, makeCaption(Text::tr("Unit"), m_unit), m_unit});
}

ScalingRequest ScalingDialog::request() const {
    return {m_rangeIds.value(m_range->currentIndex()), numberIn(m_low), numberIn(m_high), m_unit->text().trimmed()};
}

ScalingChoice ScalingDialog::choice() const {
    return {m_module.setup(),
            m_key,
            m_present.values,
            {request(),
             m_rangePoint != nullptr ? Linear() : Linear::spanning(numberIn(m_readLow), numberIn(m_readHigh)),
             m_keep->isChecked() ? m_correction : Linear(), m_local->isChecked()}};
}

void ScalingDialog::preview() {
    m_changes->clear();
    setText(m_outcome, {});
    banner()->clear();
    const bool isValid = !m_high->text().isEmpty() && banner()->attempt([this] { describe(choice()); });
    const bool writes = m_changes->topLevelItemCount() > 0;
    m_changes->setVisible(writes);
    setText(m_write, writes ? Text::tr("Write") : Text::tr("OK"));
    m_write->setEnabled(isValid && (!writes || !m_module.isReadOnly()));
}

void ScalingDialog::describe(const ScalingChoice& chosen) {
    const Model& model = m_module.model();
    bool changesRange = false;
    for (const Difference& difference : differences(model, m_present, chosen.parameters())) {
        const Point& point = model.point(difference.key);
        changesRange = changesRange || &point == m_rangePoint;
        m_changes->add(
            {model.title(point.key), showValue(point, difference.inModule), showValue(point, difference.wanted)});
    }
    setText(m_outcome, Text::lines({chosen.place(), chosen.inModule() ? remarksOn(*chosen.inModule()) : Text(),
                                    changesRange && m_correction != Linear() && m_keep->isChecked()
                                        ? Text::tr("The calibration was made on another input type. Calibrate again.")
                                        : Text(),
                                    changesRange ? m_rangePoint->help : Text(), limitsAfter(chosen)}));
}

Text ScalingDialog::remarksOn(const ScalingPlan& planned) const {
    const Model& model = m_module.model();
    const ScalingRequest asked = request();
    const bool isUnexplained = m_correction == Linear() && !m_module.setup().channels.value(m_key).scaling &&
                               !hasFactoryCoefficients(model, m_key, m_present.values) &&
                               !looksTyped(model, m_key, m_present.values);
    return Text::lines(
        {planned.resolution > 0 ? Text::tr("Resolution: %1 %2").arg(roundToDigits(planned.resolution, 3), asked.unit)
                                : Text(),
         planned.factor != 1
             ? Text::tr(
                   "The module's result will be %1 to %2. Ferrule multiplies it by %3, and a PLC must do the same.")
                   .arg(roundToDigits(asked.low / planned.factor), roundToDigits(asked.high / planned.factor),
                        planned.factor)
             : Text(),
         isUnexplained
             ? Text::tr(
                   "The present coefficients will be overwritten, including any calibration made with another tool.")
             : Text()});
}

Text ScalingDialog::limitsAfter(const ScalingChoice& chosen) const {
    const ScalingRequest asked = request();
    ModuleSetup scaled = m_module.setup();
    chosen.describeIn(scaled);
    Values held = m_present.values;
    held.insert(chosen.parameters());
    const AlarmSettings alarm = ShownQuantity(scaled, m_key, held).alarms();
    QList<Text> lines;
    for (const auto& [value, name] : alarmLimits()) {
        const auto limit = alarm.*value;
        if (!limit)
            continue;
        const bool isOutside = *limit < std::min(asked.low, asked.high) || *limit > std::max(asked.low, asked.high);
        lines << (isOutside ? Text::tr("%1 will be %2, which is outside the range.") : Text::tr("%1 will be %2."))
                     .arg(name, (formatNumber(*limit) + ' ' + asked.unit).trimmed());
    }
    return Text::lines(lines);
}

void ScalingDialog::apply() {
    const ScalingChoice chosen = choice();
    if (!chosen.inModule() && m_changes->topLevelItemCount() == 0) {
        ModuleSetup edited = m_module.setup();
        chosen.describeIn(edited);
        m_module.apply(setChannels(scaleTitle(edited, m_key), edited, {m_key}));
        accept();
        return;
    }
    WriteOptions options = m_module.writeOptions();
    options.agreedOld = m_present.values;
    jobs()->start(m_module.session().workspace(),
                  std::make_shared<ScaleChannel>(m_module.target(), m_module.setup(), m_key, chosen, options), [this] {
                      m_module.refresh();
                      accept();
                  });
}

} // namespace ferrule
