#pragma once

#include "core/codec/field.h"
#include "devices/model/import/import_options.h"

namespace ferrule {

struct ImportedChoice {
    double raw = 0;
    QString label;

    friend bool operator==(const ImportedChoice&, const ImportedChoice&) = default;
};

/// One value of a register table, or of a range that was read.
struct ImportedPoint {
    /// Where it stood, for messages.
    int line = 0;
    QString name;
    Field field;
    bool isWritable = false;
    QString unit;
    double scale = 1;
    double offset = 0;
    QString note;
    std::optional<double> min;
    std::optional<double> max;
    QList<ImportedChoice> choices;
    /// What the table leaves open about it, and what was taken.
    QMap<TableField, Text> doubts;
    /// Its row as it stood, if it is of a table.
    QString source;

    /// The doubts that would make a written value wrong.
    [[nodiscard]] Text guess() const {
        return Text::sentences({doubts.value(TableField::Type), doubts.value(TableField::Scale)});
    }
    void doubt(TableField about, const Text& text) {
        if (!doubts.value(about).in(Language::English).contains(text.in(Language::English)))
            doubts[about] = Text::sentences({doubts.value(about), text});
    }
};

/// A write-only register with the value that sets it off.
struct ImportedCommand {
    QString name;
    Span span;
    quint16 word = 0;
    QString note;
    int line = 0;
    QString source;
};

/// What became of the rows and columns that are not simply points. Lines with the same note share one.
class ImportNotes {
public:
    enum class Kind : std::uint8_t { LeftOut, Doubt, Ignored };

    /// Line 0 is for the whole file.
    void add(Kind kind, const Text& text, int line = 0);
    void leaveOut(int line, const Text& cause) { add(Kind::LeftOut, cause, line); }

    /// The gravest first.
    [[nodiscard]] QList<Text> inWords() const;
    [[nodiscard]] qsizetype rowsLeftOut() const;
    [[nodiscard]] bool hasWarnings() const { return !m_notes.empty() && m_notes.begin()->first.first != Kind::Ignored; }

private:
    struct Note {
        Text text;
        QList<int> lines;
        size_t order = 0;
    };

    std::map<std::pair<Kind, QString>, Note> m_notes;
};

struct ImportedDevice {
    QList<ImportedPoint> points;
    QList<ImportedCommand> commands;
    /// Empty: not stated.
    QList<int> functions;
    std::optional<int> address;
    ImportNotes notes;
};

/// The one that the options name, or the only one. Throws Ambiguity if that leaves it open. Empty if there are none.
QString chosenDevice(QStringList names, const ImportOptions& options, ImportNotes& notes);

} // namespace ferrule
