#include "core/files/markdown_table.h"

#include <QRegularExpression>

namespace ferrule {

namespace {

bool isRuleRow(QStringView line) {
    return line.contains(u'|') && line.contains(u'-') && std::ranges::all_of(line, [](QChar character) {
               return character.isSpace() || QStringView(u"|-:+").contains(character);
           });
}

QStringList linesOfText(const QString& text) {
    return QString(text).remove(QChar::ByteOrderMark).replace("\r\n", "\n").replace('\r', '\n').split('\n');
}

QString withoutMarks(QString cell) {
    static const QRegularExpression link(R"(!?\[([^\[\]]*)\]\([^()]*\))");
    static const QRegularExpression lineBreak(R"(<br\s*/?>)", QRegularExpression::CaseInsensitiveOption);
    static const QRegularExpression marks(R"(\*\*|`|~~|</?(?:b|i|em|strong|code|sub|sup)>)");
    static const QRegularExpression emphasis(R"(^([*_]{1,2})([^*]+)\1$)");
    static const QRegularExpression escape(R"(\\([_*|#\[\]~<>]))");
    return cell.replace(link, "\\1")
        .replace(lineBreak, "\n")
        .remove(marks)
        .replace("&nbsp;", " ")
        .trimmed()
        .replace(emphasis, "\\2")
        .replace(escape, "\\1");
}

} // namespace

bool hasMarkdownTable(const QString& text) {
    return std::ranges::any_of(linesOfText(text), isRuleRow);
}

QList<TextRow> markdownRows(const QString& text) {
    static const QRegularExpression bar(R"((?<!\\)\|)");
    static const QRegularExpression headingMarks("^#+ *");
    constexpr qsizetype longestCell = 10'000;
    QList<TextRow> rows;
    int number = 0;
    for (const QString& whole : linesOfText(text)) {
        ++number;
        const QString line = whole.trimmed();
        if (isRuleRow(line))
            continue;
        QStringList cells = line.contains('|') ? line.mid(line.startsWith('|') ? 1 : 0).split(bar)
                                               : QStringList{QString(line).remove(headingMarks)};
        if (rows.size() == mostTableRows || cells.size() > mostTableColumns + 1)
            throw oversizedTable();
        for (QString& cell : cells)
            cell = withoutMarks(cell.left(longestCell));
        while (!cells.isEmpty() && cells.constLast().isEmpty())
            cells.removeLast();
        if (!cells.isEmpty())
            rows << TextRow{number, cells};
    }
    return rows;
}

} // namespace ferrule
