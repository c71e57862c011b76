#include "ui/checkout/checkout_page.h"

#include "ui/checkout/checklist_model.h"
#include "ui/checkout/output_test_form.h"
#include "ui/common/help.h"
#include "ui/common/message_strip.h"
#include "ui/common/screen_fit.h"
#include <QScrollArea>

namespace ferrule {

CheckoutPage::CheckoutPage(Workspace& workspace)
    : m_checklist(workspace), m_model(new ChecklistModel(m_checklist, workspace)),
      m_list(new SearchableTree("terminals", Text::tr("Terminals"), m_model)),
      m_card(new TerminalCard(workspace, m_banner)),
      m_next(makePrimary(makeButton(
          "nextUnchecked", Text::tr("Next unchecked"), [this] { goToNextUnchecked(); }, Glyph::Right))) {
    setTopic(this, Topic::Checkout);
    const int digit = fontMetrics().horizontalAdvance('0');
    QTreeView* view = m_list->view();
    for (const auto& [column, digits] : {std::pair(1, 14), std::pair(2, 13), std::pair(3, 12)})
        view->setColumnWidth(column, (hasNarrowScreen(this) ? 11 : digits) * digit);
    // The note is also on the card, and the terminals' names need the room.
    view->setColumnHidden(3, hasNarrowScreen(this));
    m_progress->setTextVisible(false);
    m_progress->setFixedWidth(20 * digit);
    setSpokenName(m_progress, Text::tr("Progress"));
    setTone(m_count, Tone::Muted);
    QHBoxLayout* header = makeRow({m_progress, m_count, new MessageStrip({m_banner}), m_next});
    header->setSpacing(spacing::wide);
    QWidget* side = makeScrolling(makeSide(workspace));
    side->setFixedWidth((hasNarrowScreen(this) ? 44 : 48) * digit);
    setLayout(makeColumn({header, makeRow({m_list, side})}));
    layout()->setContentsMargins({});

    const auto showCurrent = [this] {
        m_card->setItem(currentItem() >= 0 ? std::optional(m_checklist.items().at(currentItem())) : std::nullopt);
    };
    connect(view->selectionModel(), &QItemSelectionModel::currentChanged, this, showCurrent);
    connect(&m_checklist, &Checklist::relisted, this, showCurrent);
    // A verdict must be given with its terminal's name in view.
    connect(view->selectionModel(), &QItemSelectionModel::currentChanged, side,
            [area = qobject_cast<QScrollArea*>(side)] { area->ensureVisible(0, 0); });
    // Qt leaves a row unselected when the click lands on its box.
    connect(view, &QAbstractItemView::clicked, view, &QAbstractItemView::setCurrentIndex);
    connect(m_card, &TerminalCard::passed, m_next, [this] { goToNextUnchecked(); });
    // The selected terminal stays selected, so that a click on Pass cannot judge another.
    connect(&m_checklist, &Checklist::passed, this,
            [this](qsizetype item) { m_list->scrollTo(m_model->indexOf(item), QAbstractItemView::EnsureVisible); });
    connect(&m_checklist, &Checklist::changedTogether, this, [this](const Text& terminals) {
        m_banner->showMessage(
            Tone::Warning,
            Text::tr("These inputs changed together, so none has passed: %1. Look for a short between them.")
                .arg(terminals));
    });
    connect(&m_checklist, &Checklist::passed, m_banner, &Banner::clear);
    connect(m_listening, &QCheckBox::toggled, &m_checklist, &Checklist::setAutoPass);
    refreshOnSignals(this, 0ms, [this] { showProgress(); })
        .follow(&workspace.document(), &ProjectDocument::changed)
        .follow(&m_checklist, &Checklist::relisted);
    refreshOnSignals(m_card, 50ms, [this] { m_card->refresh(); }).follow(&workspace, &Workspace::moduleChanged);
}

QLayout* CheckoutPage::makeSide(Workspace& workspace) {
    auto* tests = new OutputTestForm(workspace, m_banner, [this](ChannelKind kind) { return m_model->ticked(kind); });
    QVBoxLayout* side = makeColumn(
        {m_card, m_listening, makeGroup(Text::tr("Test the ticked terminals"), makeColumn({tests})), Stretch()});
    side->setContentsMargins({});
    side->setSpacing(spacing::usual);
    return side;
}

qsizetype CheckoutPage::currentItem() const {
    return m_model->itemAt(m_list->sourceOf(m_list->view()->currentIndex()));
}

void CheckoutPage::goToNextUnchecked() {
    const auto isListed = [this](qsizetype item) { return m_list->shows(m_model->indexOf(item)); };
    if (const auto item = m_checklist.nextUnchecked(currentItem(), isListed))
        m_list->select(m_model->indexOf(*item));
}

void CheckoutPage::showProgress() {
    const auto [total, checked, failed] = m_checklist.progress();
    m_progress->setRange(0, std::max(1, total));
    ferrule::showProgress(m_progress, checked);
    setText(m_count, Text::join({Text::tr("%1 of %2 checked").arg(checked, total),
                                 failed > 0 ? Text::tr("%1 failed").arg(failed) : Text()},
                                Text::plain(" · ")));
    m_next->setEnabled(checked < total);
}

void CheckoutPage::showEvent(QShowEvent* /*event*/) {
    m_checklist.setAutoPass(m_listening->isChecked());
    if (currentItem() < 0)
        goToNextUnchecked();
}

void CheckoutPage::hideEvent(QHideEvent* /*event*/) {
    m_checklist.setAutoPass(false);
}

} // namespace ferrule
