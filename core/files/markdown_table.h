#pragma once

#include "core/files/delimited_text.h"

namespace ferrule {

/// Whether the text has a Markdown table, with its row of dashes.
bool hasMarkdownTable(const QString& text);
/// The rows of its tables without their marks, and every other line as a row of one cell. Throws past the limits.
QList<TextRow> markdownRows(const QString& text);

} // namespace ferrule
