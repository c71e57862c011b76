#include "ui/common/searchable_tree.h"

#include "core/input/typed_input.h"

#include <QHeaderView>

namespace ferrule {

SearchableTree::SearchableTree(const QString& name, const Text& spokenName, QAbstractItemModel* model)
    : m_search(makeEdit(name + "Search")) {
    setPlaceholder(m_search, Text::tr("Search"));
    setSpokenName(m_search, Text::tr("Search"));
    m_search->addAction(iconOf(Glyph::Search, Tone::Muted), QLineEdit::LeadingPosition);
    model->setParent(this);
    m_filter->setDynamicSortFilter(false);
    m_filter->setRecursiveFilteringEnabled(true);
    m_filter->setAutoAcceptChildRows(true);
    m_filter->setFilterCaseSensitivity(Qt::CaseInsensitive);
    m_filter->setSourceModel(model);
    m_view->setObjectName(name);
    setSpokenName(m_view, spokenName);
    m_view->setModel(m_filter);
    m_view->setUniformRowHeights(true);
    m_view->setAlternatingRowColors(true);
    m_view->setAllColumnsShowFocus(true);
    m_view->header()->setStretchLastSection(false);
    m_view->header()->setSectionResizeMode(0, QHeaderView::Stretch);
    unfold();
    setLayout(makeColumn({m_search, m_view}));
    layout()->setContentsMargins({});
    connect(m_filter, &QAbstractItemModel::modelReset, this, &SearchableTree::unfold);
    connect(m_search, &QLineEdit::textChanged, this, [this](const QString& words) {
        m_filter->setFilterFixedString(normalised(words));
        unfold();
    });
    inEveryLanguage(this, "cells", [this] {
        m_view->viewport()->update();
        m_view->header()->viewport()->update();
    });
}

void SearchableTree::select(const QModelIndex& source) {
    if (!m_filter->mapFromSource(source).isValid())
        m_search->clear();
    m_view->setCurrentIndex(m_filter->mapFromSource(source));
}

void SearchableTree::unfold() {
    m_view->expandAll();
    for (int row = 0; row < m_filter->rowCount(); ++row) {
        if (m_filter->hasChildren(m_filter->index(row, 0)))
            m_view->setFirstColumnSpanned(row, {}, true);
    }
}

} // namespace ferrule
