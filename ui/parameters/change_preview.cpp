#include "ui/parameters/change_preview.h"

#include "devices/model/value_text.h"
#include "ui/common/text_list.h"

namespace ferrule {

Dialog* makeChangePreview(QWidget* parent, const Text& title, const Model& model, const QList<Difference>& differences,
                          const Text& wantedHeading, const Text& presentHeading) {
    auto* list = new TextList("changes", title, {Text::tr("Parameter"), presentHeading, {}, wantedHeading});
    for (const Difference& difference : differences) {
        const Point& point = model.point(difference.key);
        const Text name = point.role == Role::Protected
                              ? Text::tr("%1 (protected, never written)").arg(model.title(point.key))
                              : model.title(point.key);
        list->add({name, showValue(point, difference.inModule), Text::plain("→"), showValue(point, difference.wanted)});
    }
    auto* warnings = new Banner("warnings");
    auto* dialog = new Dialog(parent, "changePreview", title);
    dialog->setContent(makeColumn({list, warnings}));
    warnings->showMessage(Tone::Warning, Text::lines(warningsFor(model, differences)));
    dialog->resize(640, 400);
    return dialog;
}

} // namespace ferrule
