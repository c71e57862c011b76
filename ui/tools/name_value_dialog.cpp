#include "ui/tools/name_value_dialog.h"

#include "core/files/json_node.h"
#include "core/modbus/wording.h"
#include "devices/model/import/import.h"
#include "devices/model/point_codec.h"
#include "devices/model/value_text.h"

namespace ferrule {

NameValueDialog::NameValueDialog(QWidget* parent, const NamedValue& start, std::function<RegisterImage()> image,
                                 const std::function<void(const NamedValue&)>& named)
    : Dialog(parent, "nameValueDialog", Text::tr("Name a value")), m_span(start.field.span), m_image(std::move(image)),
      m_type(makeComboBox("valueType", plainTexts(dataTypeIds()), static_cast<int>(start.field.type))),
      m_order(makeComboBox("valueOrder", plainTexts(byteOrderIds()), static_cast<int>(start.field.order))),
      m_factor(makeEdit("valueFactor", formatNumber(start.factor))), m_unit(makeEdit("valueUnit", start.unit)) {
    auto* form = new QFormLayout;
    addField(form, Text::tr("Address"), makeLabel(describe(Span{m_span.table, m_span.address})));
    addField(form, Text::tr("Name"), m_name);
    for (const auto& [caption, field] : QList<std::pair<Text, QWidget*>>{{Text::tr("Data type"), m_type},
                                                                         {Text::tr("Byte order"), m_order},
                                                                         {Text::tr("Scale"), m_factor},
                                                                         {Text::tr("Unit"), m_unit}}) {
        addField(form, caption, field);
        form->setRowVisible(field, !holdsBits(m_span.table));
    }
    addField(form, Text::tr("Value now"), m_value);
    setContent(makeColumn(
        {form, makeParagraph(Text::tr("The value is added to the project as a read-only point."), Tone::Muted)}));
    addClosingButton("ok", Text::tr("Add the point"), [this, named] { named(typed()); });
    askWhileVisible(this, 200ms, [this] { showValue(); });
    m_name->setFocus();
}

NamedValue NameValueDialog::typed() const {
    Field field{m_span, static_cast<DataType>(m_type->currentIndex()), static_cast<ByteOrder>(m_order->currentIndex())};
    field.span.count = field.isText() ? m_span.count : registerCount(field.type);
    const double factor = numberIn(m_factor);
    if (factor == 0)
        throw Error(Text::tr("A scale cannot be 0."));
    return {m_name->text().simplified(), field, factor, m_unit->text().simplified()};
}

void NameValueDialog::showValue() {
    try {
        const ModelPtr model = modelOf(withValues(emptyDescriptor("preview", 1, {}), {typed()}));
        const Point& point = model->points.constFirst();
        const auto words = m_image().words(point.span());
        setText(m_value, words ? ferrule::showValue(point, decodePoint(point, point.field(), *words))
                               : Text::tr("There is no live value."));
    } catch (const JsonError& mistake) {
        setText(m_value, mistake.cause);
    } catch (const Error& error) {
        setText(m_value, error.text());
    }
}

} // namespace ferrule
