#include "ui/listen/exchange_table.h"

#include "core/text/iso_time.h"
#include "devices/model/value_text.h"
#include "ui/common/controls.h"
#include "ui/common/live_table.h"

namespace ferrule {

namespace {

enum class ExchangeColumn : std::uint8_t { Number, Time, Address, Request, Delay, Outcome };

Text exchangeCell(const DecodedTraffic::Row& row, qsizetype index, ExchangeColumn column) {
    switch (column) {
    case ExchangeColumn::Number:
        return Text::plain(QString::number(index + 1));
    case ExchangeColumn::Time: {
        const QDateTime time = QDateTime::fromMSecsSinceEpoch(utcOfCaptured(row.time));
        return Text::plain(localTime(time) + time.toString(".zzz"));
    }
    case ExchangeColumn::Address:
        return Text::plain(row.address ? QString::number(*row.address) : QString());
    case ExchangeColumn::Request:
        return row.request;
    case ExchangeColumn::Delay:
        return Text::plain(row.delay ? formatQuantity(toSeconds(*row.delay) * 1000, 1, {}) : QString());
    default:
        return row.outcome;
    }
}

} // namespace

QWidget* makeExchangeTable(const DecodedTraffic& traffic) {
    const auto shown = std::make_shared<QList<qsizetype>>();
    const bool hasTimes = traffic.overheardBus().source().hasTimes;
    auto* table = new LiveTable("fileExchanges", Text::tr("Requests and replies"),
                                {{Text::plain("#"), 8},
                                 {Text::tr("Time"), 24},
                                 {Text::tr("Address"), 9},
                                 {Text::tr("Request"), 34},
                                 {Text::tr("Delay ms"), 10},
                                 {Text::tr("Result")}},
                                [&traffic, shown, hasTimes](int row, int column) {
                                    const auto kind = static_cast<ExchangeColumn>(column);
                                    // A hidden column could still be copied.
                                    if (row >= shown->size() ||
                                        (!hasTimes && (kind == ExchangeColumn::Time || kind == ExchangeColumn::Delay)))
                                        return LiveTable::Cell();
                                    const DecodedTraffic::Row& listed = traffic.rows().at(shown->at(row));
                                    return LiveTable::Cell{exchangeCell(listed, shown->at(row), kind),
                                                           listed.isFailure ? Tone::Warning : Tone::Normal};
                                });
    for (const ExchangeColumn column : {ExchangeColumn::Time, ExchangeColumn::Delay})
        table->setColumnHidden(static_cast<int>(column), !hasTimes);
    const auto filter = [&traffic, shown, table](bool onlyFailures) {
        shown->clear();
        for (qsizetype index = 0; index < traffic.rows().size(); ++index) {
            if (!onlyFailures || traffic.rows().at(index).isFailure)
                *shown << index;
        }
        table->refresh(shown->size());
    };
    filter(false);
    QCheckBox* onlyFailures = makeCheckBox("onlyFailures", Text::tr("Only failures"));
    QObject::connect(onlyFailures, &QCheckBox::toggled, table, filter);
    const Text limit = traffic.unlistedRows() == 0
                           ? Text()
                           : Text::tr("Only the first %1 exchanges are listed. The findings and values cover all %2.")
                                 .arg(DecodedTraffic::mostRows, DecodedTraffic::mostRows + traffic.unlistedRows());
    QHBoxLayout* controls = makeRow({onlyFailures, makeRemark(limit)});
    controls->setStretch(1, 1);
    return makeBox(makeColumn({controls, table}));
}

} // namespace ferrule
