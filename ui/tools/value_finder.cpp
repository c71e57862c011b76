#include "ui/tools/value_finder.h"

#include "core/error.h"
#include "core/modbus/wording.h"

namespace ferrule {

ValueFinder::ValueFinder(Source registers)
    : m_registers(std::move(registers)),
      m_list(new TextList("matches", Text::tr("Matching registers"),
                          {Text::tr("Registers"), Text::tr("Data type"), Text::tr("Scale")})) {
    setPlaceholder(m_shown, Text::plain("23.5 °C"));
    setLayout(makeColumn({makeRow({makeCaption(Text::tr("Value on the device's display"), m_shown), m_shown,
                                   makeButton("findValue", Text::tr("Find"), [this] { find(); })}),
                          m_outcome, m_list}));
    layout()->setContentsMargins({});
    m_outcome->hide();
    connect(m_shown, &QLineEdit::returnPressed, this, &ValueFinder::find);
    connect(m_list, &QTreeWidget::itemActivated, this, &ValueFinder::activated);
    connect(m_list, &QTreeWidget::itemSelectionChanged, this, [this] {
        if (const auto value = selected())
            emit picked(value->field.span);
    });
}

void ValueFinder::clear() {
    m_matches.clear();
    m_list->clear();
    m_outcome->hide();
}

std::optional<NamedValue> ValueFinder::selected() const {
    const int row = m_list->indexOfTopLevelItem(m_list->selectedItems().value(0));
    if (row < 0 || row >= m_matches.size())
        return std::nullopt;
    return NamedValue{{}, m_matches.at(row).field, m_matches.at(row).factor, m_unit};
}

void ValueFinder::find() {
    constexpr qsizetype mostListed = 200;
    clear();
    try {
        const DisplayedValue shown = DisplayedValue::parse(m_shown->text());
        const auto [blocks, image] = m_registers();
        if (blocks.isEmpty())
            throw Error(Text::tr("Explore the device, or read a range first."));
        m_unit = shown.unit;
        m_matches = findValue(shown, blocks, image).mid(0, mostListed);
        for (const Span& block : blocks) {
            if (m_matches.isEmpty() && !image.words(block))
                throw Error(Text::tr("No live value matches. Tick “Repeat” to keep reading every block."));
        }
        if (m_matches.isEmpty())
            throw Error(Text::tr("No register matches this value."));
    } catch (const Error& error) {
        setText(m_outcome, error.text());
        m_outcome->show();
    }
    for (const ValueMatch& match : std::as_const(m_matches)) {
        const Field& field = match.field;
        const bool hasOrder = field.span.count > 1 || field.order != ByteOrder::ABCD;
        m_list->add({describe(field.span),
                     Text::plain(dataTypeIds().at(static_cast<int>(field.type)) +
                                 (hasOrder ? ' ' + byteOrderIds().at(static_cast<int>(field.order)) : QString())),
                     Text::plain("×" + formatNumber(match.factor))});
    }
    m_list->setCurrentItem(m_list->topLevelItem(0));
}

} // namespace ferrule
