#include "ui/common/add_module_dialog.h"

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
        TextItem* item =
            list->add({Text::plain(model->id), Text::plain(model->channelSummary()),
                       model->assumed.isEmpty() ? Text() : Text::tr("※ not verified on hardware"), detailsOf(*model)},
                      Tone::Normal, group);
        item->setData(0, Qt::UserRole, model->id);
        if (sameWord(model->id, search) || list->currentItem() == nullptr)
            list->setCurrentItem(item);
    }
}

} // namespace

AddModuleDialog::AddModuleDialog(QWidget* parent, Catalog catalog, const BusSession* bus,
                                 const std::function<void(const ModuleSetup&)>& add)
    : Dialog(parent, "addModuleDialog", Text::tr("Add a module")), m_catalog(std::move(catalog)),
      m_address(makeSpinBox("address", bus != nullptr ? bus->settings().lowestUnitId() : 1, highestUnitId,
                            bus != nullptr ? bus->firstFreeAddress() : 1)),
      m_add(addClosingButton("ok", Text::tr("Add"), [this, add] { add(wanted()); })) {
    setPlaceholder(m_search, Text::tr("Model, vendor or words such as relay"));
    setPlaceholder(m_name, Text::tr("optional"));
    setContent(makeColumn({makeRow({makeCaption(Text::tr("Search"), m_search), m_search}), m_list, m_facts,
                           makeRow({makeCaption(Text::tr("Address"), m_address), m_address,
                                    makeCaption(Text::tr("Name"), m_name), m_name})}));
    connect(m_list, &QTreeWidget::currentItemChanged, this, &AddModuleDialog::describeChoice);
    connect(m_list, &QTreeWidget::itemDoubleClicked, m_add, &QPushButton::click);
    connect(m_search, &QLineEdit::textChanged, this, [this](const QString& words) {
        fillModels(m_list, m_catalog, words);
        describeChoice();
    });
    fillModels(m_list, m_catalog, {});
    resize(900, 580);
    m_search->setFocus();
}

ModelPtr AddModuleDialog::chosen() const {
    return m_list->currentItem() == nullptr ? nullptr
                                            : m_catalog.find(m_list->currentItem()->data(0, Qt::UserRole).toString());
}

ModuleSetup AddModuleDialog::wanted() const {
    const ModelPtr model = chosen();
    if (m_address->isEnabled())
        model->requireAddress(m_address->value());
    return {model, m_address->value(), m_name->text().trimmed()};
}

void AddModuleDialog::describeChoice() {
    const ModelPtr model = chosen();
    m_add->setEnabled(model != nullptr);
    setText(m_facts, model ? Text::lines({Text::tr("Factory settings: address %1, %2")
                                              .arg(model->line.factoryAddress, model->line.factory.toString()),
                                          model->assumed})
                           : Text());
}

} // namespace ferrule
