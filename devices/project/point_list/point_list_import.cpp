#include "devices/project/point_list/point_list_import.h"

#include "core/input/typed_input.h"

#include <QRegularExpression>

namespace ferrule {

namespace {

constexpr std::array moduleFields{PointField::Module, PointField::Model, PointField::Port, PointField::Station};

QString keyNamedBy(const ModuleSetup& module, const PointCells& cells) {
    const QString typed = cells[PointField::Terminal];
    // "AI-01" is AI1.
    static const QRegularExpression padded(R"(^([a-z]+)[ _-]?0*(\d+)$)");
    // Some lists have "AI" in one column and "1" in the next.
    const QString plain =
        normalised((!typed.isEmpty() && typed.front().isDigit() ? cells.value(PointField::Kind) : QString()) + typed)
            .toLower();
    const QStringList keys = listedKeys(*module.model);
    for (const QString& key : {plain, QString(plain).replace(padded, R"(\1\2)")}) {
        if (keys.contains(key))
            return key;
    }
    for (const QString& key : keys) {
        const Text title = module.model->title(key);
        if (sameWord(title.in(Language::English), typed) || sameWord(title.in(Language::Chinese), typed))
            return key;
    }
    throw Error(Text::tr("%1 has no terminal “%2”. It has %3.").arg(module.title(), typed, keys.join(", ").toUpper()));
}

void requireNoErrorValue(const PointCells& cells) {
    static const QRegularExpression errorValue(R"(^(#(N/A|NAME\?|(REF|VALUE|DIV/0|NUM|NULL|SPILL)!)|Err:\d+)$)");
    for (const auto& [field, cell] : cells.asKeyValueRange()) {
        if (errorValue.match(cell).hasMatch())
            throw Error(Text::tr("%1: %2").arg(headingOf(field), Text::tr("“%1” is a formula error.").arg(cell)));
    }
}

bool namesModule(const PointCells& cells) {
    return std::ranges::any_of(moduleFields, [&](PointField field) { return !cells.value(field).isEmpty(); });
}

/// Release 0.2.0 had one name for a channel, and took a column of tags for that.
void takeLoneTagsAsNames(PointSheet& table, const Project& project) {
    for (const BusSetup& bus : project.buses) {
        for (const ModuleSetup& module : bus.modules) {
            if (module.plan.origin == Plan::Origin::User ||
                std::ranges::any_of(module.channels,
                                    [](const ChannelSetup& channel) { return !channel.tag.isEmpty(); }))
                return;
        }
    }
    for (PointSheet::Line& line : table.lines) {
        if (line.cells.contains(PointField::Tag) && !line.cells.contains(PointField::Name))
            line.cells.insert(PointField::Name, line.cells.take(PointField::Tag));
    }
}

/// Also gives each line its port, so that it finds the new module and not one of another port.
QList<ModuleFinder::Listed> makeModules(PointSheet& table, ModuleFinder& finder, const ModuleCreation& creation) {
    QSet<QString> ports;
    for (const PointSheet::Line& line : std::as_const(table.lines))
        ports << line.cells.value(PointField::Port);
    const bool hasOwnPorts = ports.subtract({QString()}).size() > 1;
    QList<ModuleFinder::Listed> made;
    QString port = creation.bus.port();
    for (PointSheet::Line& line : table.lines) {
        PointCells& cells = line.cells;
        if (!namesModule(cells))
            continue;
        try {
            if (const QString typed = usualPortName(cells.value(PointField::Port)); !typed.isEmpty())
                port = hasOwnPorts || finder.hasPort(typed) ? typed : creation.bus.port();
            const bool hasStation = !cells.value(PointField::Station).isEmpty();
            if (hasStation && (finder.has(port, stationIn(cells)) || !cells.value(PointField::Model).isEmpty()))
                cells[PointField::Port] = port;
            if (hasStation && !finder.has(port, stationIn(cells)) && !cells.value(PointField::Model).isEmpty())
                made << finder.add(cells, creation);
        } catch (const Error& error) {
            line.problem = error.text();
        }
    }
    return made;
}

} // namespace

PointListImport::PointListImport(const Project& project, PointSheet table, const ParameterSource& parametersOf,
                                 const std::optional<ModuleCreation>& creation)
    : m_fileNotices(table.notices) {
    ModuleFinder finder(project);
    if (creation)
        m_newModules = makeModules(table, finder, *creation);
    else
        takeLoneTagsAsNames(table, project);
    if (finder.isEmpty() && std::ranges::all_of(std::as_const(table.lines), &Text::isEmpty, &PointSheet::Line::problem))
        throw Error(
            creation
                ? Text::tr("The list has no Model column, and the project has no modules. Add the column, or add the "
                           "modules first.")
                : Text::tr(
                      "The project has no modules. Add them first, or give --create and a list with a Model column."));
    for (const auto& [bus, module] : std::as_const(m_newModules)) {
        if (bus.controlsLineSettings() && !module.model->line.bauds.contains(bus.line.baud))
            m_fileNotices << Text::tr("%1: %2").arg(
                module.title(),
                Text::tr("The manual gives no way to set the %1 to %2.").arg(module.model->id, bus.line.toString()));
    }
    for (const PointSheet::Line& line : std::as_const(table.lines)) {
        try {
            takeLine(finder, line, parametersOf);
        } catch (const Error& error) {
            m_problems << Text::tr("Line %1: %2").arg(line.number, error.text());
        }
    }
}

void PointListImport::takeLine(const ModuleFinder& finder, const PointSheet::Line& line,
                               const ParameterSource& parametersOf) {
    const PointCells& cells = line.cells;
    if (cells.isEmpty()) {
        // The lines under a title may belong to another module.
        m_lastModule.clear();
        note(Text::tr("This line is not a point, and is skipped."), line.number);
        return;
    }
    if (namesModule(cells))
        m_lastModule = cells;
    if (!line.problem.isEmpty())
        throw Error(line.problem);
    // A line with only a module heads those below it.
    const auto isOfPoint = [](const std::pair<PointField, QString>& cell) {
        return !cell.second.isEmpty() && std::ranges::count(moduleFields, cell.first) == 0;
    };
    if (namesModule(cells) && std::none_of(cells.keyValueBegin(), cells.keyValueEnd(), isOfPoint))
        return;
    const auto& [bus, module] = finder.find(m_lastModule);
    const PointRow before(bus.port(), module, keyNamedBy(module, cells), parametersOf(module));
    const std::pair identity(module.id, before.key());
    if (m_seen.contains(identity))
        throw Error(Text::tr("%1 is already on line %2.").arg(before.title(), m_seen[identity]));
    m_seen.insert(identity, line.number);
    PointCells news = cells;
    news.removeIf([&](const PointCells::iterator& cell) {
        return before.agreesWith(cell.key(), cell.value()) || before.agreesWith(cell.key(), '\'' + cell.value());
    });
    requireNoErrorValue(news);
    // A limit keeps its number when the range changes, since that is the number on the line.
    PointCells taken = news;
    for (const PointField limit : limitFields) {
        if (cells.contains(limit) && !news.contains(limit))
            taken.insert(limit, before.text(limit));
    }
    // A unit goes with its range; and a new module's signal is planned also if it is the factory's.
    for (const PointField field : {PointField::RangeLow, PointField::RangeHigh, PointField::Unit, PointField::Signal}) {
        const bool hasNewRange = news.contains(PointField::Unit) || news.contains(PointField::RangeLow) ||
                                 news.contains(PointField::RangeHigh) || before.isRangeDisplaced();
        if (cells.contains(field) && (hasNewRange || (field == PointField::Signal && !module.hardware.isInstalled)))
            taken.insert(field, cells[field]);
    }
    // The other end would be that of the signal: 4 to 1.6 MPa.
    if (before.isEditable(PointField::RangeLow) && !before.isScaled() &&
        taken.contains(PointField::RangeLow) != taken.contains(PointField::RangeHigh) &&
        !(taken.value(PointField::RangeLow) + taken.value(PointField::RangeHigh)).isEmpty())
        throw Error(Text::tr("Give both ends of the range."));
    PointRow after = before;
    note(after.take(taken), line.number);
    const bool isChanged = after.module() != before.module();
    if (isChanged)
        m_edited.insert(module.id, after);
    for (const PointField field : isChanged || !news.isEmpty() ? pointFields() : QList<PointField>()) {
        if (isChanged && before.isEditable(field) && before.text(field) != after.text(field))
            m_changes << Change{after, field, before.text(field)};
        const bool namesRow = field == PointField::Terminal || field == PointField::Port ||
                              field == PointField::Model || field == PointField::Station;
        if (before.isEditable(field) || namesRow || news.value(field).isEmpty() || after.agreesWith(field, news[field]))
            continue;
        if (field != PointField::Signal)
            note(Text::tr("“%1” differs from the project, and cannot be changed by a list.").arg(headingOf(field)),
                 line.number);
        else if (const Channel* channel = module.model->channel(before.key());
                 channel != nullptr && channel->isAnalog())
            note(Text::tr("This module's signal cannot be set or read over the bus. Check it on the hardware."),
                 line.number);
    }
}

void PointListImport::note(const Text& notice, int line) {
    if (notice.isEmpty())
        return;
    const auto known = std::ranges::find(m_notices, notice, &std::pair<Text, QList<int>>::first);
    (known != m_notices.end() ? *known : m_notices.emplace_back(notice, QList<int>())).second << line;
}

QList<Text> PointListImport::notices() const {
    constexpr qsizetype mostLines = 8;
    QList<Text> all = m_fileNotices;
    for (const auto& [notice, lines] : m_notices) {
        QStringList numbers;
        for (const int line : lines.mid(0, mostLines))
            numbers << QString::number(line);
        all << Text::tr("Line %1: %2").arg(numbers.join(", ") + (lines.size() > mostLines ? " …" : ""), notice);
    }
    return all;
}

void PointListImport::applyTo(Project& project) const {
    for (const auto& [bus, module] : m_newModules)
        project.add(bus, module);
    for (BusSetup& bus : project.buses) {
        for (ModuleSetup& module : bus.modules) {
            for (const PointRow& row : m_edited.values(module.id))
                module.takeChannel(row.module(), row.key());
        }
    }
}

} // namespace ferrule
