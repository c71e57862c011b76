#include "ui/panel/details_dialog.h"

#include "devices/model/value_text.h"
#include "devices/module/reading.h"
#include "devices/session/bus_session.h"

namespace ferrule {

DetailsDialog::DetailsDialog(QWidget* parent, LiveModule& module, const QString& key)
    : Dialog(parent, "detailsDialog", Text::tr("Details of %1").arg(module.setup().channelTitle(key))),
      m_module(module),
      m_keys(module.model().keys([&](const Point& point) { return point.key == key || point.channel == key; })) {
    QList<Text> assumed;
    QList<Text> lines;
    for (const QString& own : std::as_const(m_keys)) {
        if (const Text& assumption = module.model().point(own).assumed;
            !assumption.isEmpty() && !assumed.contains(assumption)) {
            assumed << assumption;
            lines << Text::tr("%1: %2").arg(module.model().title(own), assumption);
        }
    }
    setContent(makeColumn({m_list, makeParagraph(Text::lines(lines), Tone::Muted)}));
    setCloseText(Text::tr("Close"));
    resize(780, 520);
    connect(&module, &LiveModule::valuesChanged, this, [this] {
        if (m_module.fresh().isEmpty())
            m_unpolled.clear();
        else
            readUnpolled();
        refresh();
    });
    refresh();
}

void DetailsDialog::readUnpolled() {
    QStringList keys = m_keys;
    keys.removeIf([this](const QString& key) {
        const Point& point = m_module.model().point(key);
        return point.role != Role::Live || point.polled || point.clearsOnRead;
    });
    if (keys.isEmpty() || !m_module.session().status().canAsk() || std::exchange(m_isReading, true))
        return;
    Target target = m_module.target();
    target.options.priority = Priority::Background;
    target.options.retries = 0;
    const auto take = [this](const Values& values) {
        m_isReading = false;
        m_unpolled = m_module.fresh().isEmpty() ? Values() : values;
        refresh();
    };
    m_module.session().jobs().start(
        this, [target, keys](const Job& job) { return readPoints(target, keys, job).values; }, take,
        [take](const Error&) { take({}); });
}

void DetailsDialog::refresh() {
    const Model& model = m_module.model();
    const Values& parameters = m_module.shownParameters();
    QList<std::pair<QList<Text>, Tone>> rows;
    for (const QString& key : std::as_const(m_keys)) {
        const Point& point = model.point(key);
        const Values none;
        const auto& heard = m_module.heard();
        const auto value = valueIn(point.polled                                                ? m_module.fresh()
                                   : point.role == Role::Live                                  ? m_unpolled
                                   : heard                                                     ? heard->heardParameters
                                   : m_module.areParametersCurrent() || m_module.isSimulated() ? parameters
                                                                                               : none,
                                   key);
        const Text mark = heard ? heard->qualifiers.markOf(key, heard->commanded.contains(key)) : Text();
        const Text words = value ? showValue(point, *value, model.rangeOf(point, parameters)) : Text::plain("—");
        rows.append({{point.name.isEmpty() ? Text::tr("Module's reading") : point.label,
                      value && !mark.isEmpty() ? Text::tr("%1 (%2)").arg(words, mark) : words,
                      registerInWords(point.field(m_module.parameters().layout.value_or(0)))},
                     value ? Tone::Normal : Tone::Muted});
    }
    m_list->setRows(rows);
}

} // namespace ferrule
