#include "ui/trend/ranges_dialog.h"

#include "devices/model/point_codec.h"
#include "devices/model/value_text.h"

namespace ferrule {

RangesDialog::RangesDialog(QWidget* parent, const TrendSource& source, TrendPlot& plot)
    : Dialog(parent, "rangesDialog", Text::tr("Fixed ranges")), m_plot(plot) {
    auto* form = new QFormLayout;
    for (const Trace& trace : source.traces()) {
        const Column column = std::ranges::find(source.series(), trace.series, &Series::id)->columns.at(trace.column);
        if (column.isDigital)
            continue;
        Fields& fields = m_units[column.unit];
        for (const double end : {0.0, 1.0})
            fields.whole.add(Summary::of(trace.ends ? (*trace.ends)(end) : gap));
        if (fields.low != nullptr)
            continue;
        const auto endAt = [&](double end) {
            return plot.fixedRanges().contains(column.unit)
                       ? formatNumber(roundToDigits(plot.fixedRanges()[column.unit](end)))
                       : QString();
        };
        fields.low = makeEdit(column.unit + "Low", endAt(0));
        fields.high = makeEdit(column.unit + "High", endAt(1));
        for (QLineEdit* edit : {fields.low, fields.high})
            setPlaceholder(edit, Text::tr("automatic"));
        form->addRow(makeCaption(column.unit.isEmpty() ? column.title : Text::plain(column.unit), fields.low),
                     makeRow({fields.low, makeCaption(Text::tr("to"), fields.high), fields.high}));
    }
    form->addRow(QString(), makeRow({makeButton("wholeRanges", Text::tr("Use the channels' full ranges"),
                                                [this] { takeWholeRanges(); }),
                                     Stretch()}));
    setContent(form);
    addClosingButton("ok", Text::tr("OK"), [this] { apply(); });
}

void RangesDialog::takeWholeRanges() {
    for (const Fields& fields : std::as_const(m_units)) {
        if (fields.whole.count > 0) {
            fields.low->setText(formatNumber(roundToDigits(fields.whole.min, 6)));
            fields.high->setText(formatNumber(roundToDigits(fields.whole.max, 6)));
        }
    }
}

void RangesDialog::apply() {
    QMap<QString, Linear> ranges;
    for (const auto& [unit, fields] : m_units.asKeyValueRange()) {
        if (!optionalNumberIn(fields.low) && !optionalNumberIn(fields.high))
            continue;
        if (ranges.insert(unit, Linear::spanning(numberIn(fields.low), numberIn(fields.high)))->gain <= 0)
            throw Error(Text::tr("The low end must be below the high end."));
    }
    m_plot.setFixedRanges(ranges);
}

} // namespace ferrule
