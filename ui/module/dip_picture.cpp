#include "ui/module/dip_picture.h"

#include <QPainter>

namespace ferrule {

namespace {

/// A lever that is up for ON, with its number below.
class DipSwitch : public QAbstractButton {
public:
    explicit DipSwitch(int number) {
        setObjectName(QString("dip%1").arg(number));
        setText(QString::number(number));
        setCheckable(true);
        setFixedSize(28, 68);
    }

private:
    void paintEvent(QPaintEvent* /*event*/) override {
        QPainter painter(this);
        painter.fillRect(rect(), QColor(0xb3261e));
        const QRect slot(6, 6, width() - 12, 40);
        painter.fillRect(slot, QColor(0x4a0f0b));
        painter.fillRect(slot.adjusted(1, isChecked() ? 1 : 21, -1, isChecked() ? -21 : -1), Qt::white);
        painter.setPen(Qt::white);
        painter.drawText(rect().adjusted(0, slot.bottom(), 0, 0), Qt::AlignCenter, text());
        if (hasFocus())
            painter.drawRect(rect().adjusted(2, 2, -3, -3));
    }
};

Text useOf(const DipSwitches& dip, int number) {
    if (dip.address.contains(number))
        return Text::tr("Address");
    if (dip.baud.contains(number))
        return Text::tr("Baud rate");
    if (dip.format.contains(number))
        return Text::tr("Frame format");
    return dip.termination.contains(number) ? Text::tr("Termination") : Text();
}

} // namespace

DipPicture::DipPicture(ModelPtr model, const DipSettings& present)
    : m_model(std::move(model)), m_dip(m_model->dip.value()),
      m_address(makeSpinBox("dipAddress", 0, (1 << m_dip.address.size()) - 1, present.address)),
      m_baud(makeComboBox("dipBaud", plainNumbers(m_dip.baudValues),
                          m_dip.baudValues.indexOf(m_dip.baudValues.contains(present.line.baud)
                                                       ? present.line.baud
                                                       : m_model->line.factory.baud))),
      m_format(makeComboBox("dipFormat", plainTexts(formatIds(m_dip.formatValues)),
                            m_dip.formatValues.indexOf(present.line.format))) {
    setSpokenName(m_baud, Text::tr("Baud rate"));
    setSpokenName(m_format, Text::tr("Frame format"));
    setLayout(makeColumn(
        {makeSwitches(),
         makeRow({makeCaption(Text::tr("Address"), m_address), m_address, m_baud, m_format, m_termination, Stretch()}),
         m_problem,
         makeParagraph(
             Text::tr("Up is ON. Click a switch, or choose the settings. This picture changes nothing in the module."),
             Tone::Muted)}));
    layout()->setContentsMargins({});
    m_baud->setVisible(!m_dip.baud.isEmpty());
    m_format->setVisible(!m_dip.format.isEmpty());
    m_termination->setVisible(!m_dip.termination.isEmpty());
    connect(m_address, &QSpinBox::valueChanged, this, &DipPicture::onSettingChanged);
    connect(m_baud, &QComboBox::activated, this, &DipPicture::onSettingChanged);
    connect(m_format, &QComboBox::activated, this, &DipPicture::onSettingChanged);
    connect(m_termination, &QCheckBox::clicked, this, &DipPicture::onSettingChanged);
    onSettingChanged();
}

QLayout* DipPicture::makeSwitches() {
    QList<Text> legend;
    auto* grid = new QGridLayout;
    grid->setSpacing(0);
    grid->addWidget(makeLabel(Text::plain("ON ↑  ")), 0, 0, Qt::AlignTop);
    for (int number = 1, groupStart = 1; number <= m_dip.count; ++number) {
        QAbstractButton* lever = m_switches.emplace_back(new DipSwitch(number));
        setSpokenName(lever, Text::tr("Switch %1: %2").arg(number, useOf(m_dip, number)));
        setTip(lever, useOf(m_dip, number));
        connect(lever, &QAbstractButton::clicked, this, &DipPicture::onSwitchMoved);
        grid->addWidget(lever, 0, number);
        if (number == m_dip.count || useOf(m_dip, number + 1) != useOf(m_dip, number))
            legend << Text::tr("%1–%2: %3").arg(std::exchange(groupStart, number + 1), number, useOf(m_dip, number));
    }
    grid->setColumnStretch(m_dip.count + 1, 1);
    return makeColumn({grid, makeParagraph(Text::join(legend, Text::plain("    ")))});
}

void DipPicture::showPositions(const DipPositions& positions) {
    for (qsizetype index = 0; index < positions.size(); ++index)
        m_switches[index]->setChecked(positions[index]);
    m_problem->showMessage(Tone::Warning, problemWith(*m_model, positions));
}

void DipPicture::onSettingChanged() {
    const LineSettings& factory = m_model->line.factory;
    m_problem->attempt([&] {
        showPositions(positionsFor(*m_model, {m_address->value(),
                                              {m_dip.baudValues.value(m_baud->currentIndex(), factory.baud),
                                               m_dip.formatValues.value(m_format->currentIndex(), factory.format)},
                                              m_termination->isChecked()}));
    });
}

void DipPicture::onSwitchMoved() {
    DipPositions positions;
    for (const QAbstractButton* lever : std::as_const(m_switches))
        positions << lever->isChecked();
    const DipSettings settings = settingsFrom(*m_model, positions);
    const QSignalBlocker quiet(m_address);
    m_address->setValue(settings.address);
    m_baud->setCurrentIndex(static_cast<int>(m_dip.baudValues.indexOf(settings.line.baud)));
    m_format->setCurrentIndex(static_cast<int>(m_dip.formatValues.indexOf(settings.line.format)));
    m_termination->setChecked(settings.termination == true);
    showPositions(positions);
}

} // namespace ferrule
