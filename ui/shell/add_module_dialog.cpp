#include "ui/shell/add_module_dialog.h"

#include "core/input/typed_input.h"
#include "ui/common/dialogs.h"
#include "ui/common/text_list.h"

namespace ferrule {

namespace {

Text detailsOf(const Model& model) {
    return Text::join(QList{model.description} + model.features, {"; ", "；"});
}

bool matchesSearch(const Model& model, const QString& search) {
    const Text all =
        Text::lines({Text::plain(model.id), model.vendor, Text::plain(model.channelSummary()), detailsOf(model)});
    const QString haystack = all.in(Language::English) + all.in(Language::Chinese) + model.channelSummary().remove(' ');
    const QStringList words = normalised(search).split(' ', Qt::SkipEmptyParts);
    return std::all_of(words.begin(), words.end(),
                       [&](const QString& word) { return haystack.contains(word, Qt::CaseInsensitive); });
}

void fillModels(TextList* list, const Catalog& catalog, const QString& search) {
    list->clear();
    QMap<QString, TextItem*> vendors;
    QList<ModelPtr> models = catalog.models();
    // Those with a manual first, among vendors and within each.
    std::stable_partition(models.begin(), models.end(), [](const ModelPtr& model) { return model->assumed.isEmpty(); });
    for (const ModelPtr& model : std::as_const(models)) {
        if (!matchesSearch(*model, search))
            continue;
        const Text vendor = model->userDescriptor.isEmpty() ? model->vendor : Text::tr("Your own descriptors");
        TextItem*& group = vendors[vendor.in(Language::English)];
        if (group == nullptr) {
            group = list->add({vendor}, Tone::Accent);
            group->setFlags(Qt::ItemIsEnabled);
        }
        TextItem* item = list->add({Text::plain(model->id), Text::plain(model->channelSummary()),
                                    model->assumed.isEmpty() ? Text() : Text::tr("※ assumed"), detailsOf(*model)},
                                   Tone::Normal, group);
        item->setData(0, Qt::UserRole, model->id);
        if (sameWord(model->id, search) || list->currentItem() == nullptr)
            list->setCurrentItem(item);
    }
}

} // namespace

void chooseModuleToAdd(QWidget* parent, const Catalog& catalog, int lowestAddress, int suggestedAddress,
                       const std::function<void(const ModuleSetup&)>& add) {
    QLineEdit* search = makeEdit("search");
    auto* list = new TextList("models", Text::tr("Model"),
                              {Text::tr("Model"), Text::tr("I/O"), {}, Text::tr("Electrical data")});
    QSpinBox* address = makeSpinBox("address", lowestAddress, highestUnit, suggestedAddress);
    QLineEdit* name = makeEdit("name");
    QLabel* facts = makeParagraph({}, Tone::Muted);
    setPlaceholder(search, Text::tr("Model, vendor or words such as relay"));
    setPlaceholder(name, Text::tr("optional"));
    auto* dialog = new Dialog(parent, "addModuleDialog", Text::tr("Add a module"));
    dialog->setContent(makeColumn(
        {makeRow({makeCaption(Text::tr("Search"), search), search}), list, facts,
         makeRow({makeCaption(Text::tr("Address"), address), address, makeCaption(Text::tr("Name"), name), name})}));
    const auto chosen = [=] {
        return list->currentItem() == nullptr ? nullptr
                                              : catalog.find(list->currentItem()->data(0, Qt::UserRole).toString());
    };
    QPushButton* button = dialog->addClosingButton("ok", Text::tr("Add"), [=] {
        const ModelPtr model = chosen();
        if (address->value() > model->line.highestAddress)
            throw Error(Text::tr("The %1 takes addresses from 1 to %2.").arg(model->id, model->line.highestAddress));
        add({model, address->value(), name->text().trimmed()});
    });
    const auto describeChoice = [=] {
        const ModelPtr model = chosen();
        button->setEnabled(model != nullptr);
        setText(facts, model ? Text::lines({Text::tr("From the factory: address %1, %2")
                                                .arg(model->line.factoryAddress, model->line.factory.toString()),
                                            model->assumed})
                             : Text());
    };
    QObject::connect(list, &QTreeWidget::currentItemChanged, button, describeChoice);
    QObject::connect(list, &QTreeWidget::itemDoubleClicked, button, &QPushButton::click);
    QObject::connect(search, &QLineEdit::textChanged, list, [=](const QString& words) {
        fillModels(list, catalog, words);
        describeChoice();
    });
    fillModels(list, catalog, {});
    dialog->resize(900, 580);
    dialog->open();
    search->setFocus();
}

} // namespace ferrule
