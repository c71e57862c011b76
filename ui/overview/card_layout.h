#pragma once

#include "ui/common/icons.h"
#include "ui/services.h"

#include <QRect>
#include <variant>

namespace ferrule {

/// One thing on a module's card, with all that decides how it looks. Only a part that has changed is painted again.
struct CardPart {
    struct Heading {
        Glyph glyph = Glyph::Idle;
        Tone tone = Tone::Normal;
        bool hasAlarm = false;
        QString title;
        QString subtitle;
        Tone subtitleTone = Tone::Muted;

        friend bool operator==(const Heading&, const Heading&) = default;
    };
    struct Switch {
        QString label;
        bool isOutput = false;
        bool isFresh = false;
        bool isOn = false;
        bool isCommanded = false;

        friend bool operator==(const Switch&, const Switch&) = default;
    };
    struct Reading {
        QString name;
        QString number;
        QString unit;
        /// Stands beside the number, in place of a sparkline.
        QString mark;
        Tone tone = Tone::Normal;
        bool isLarge = false;
        /// The time at which its sparkline ends. 0 for none.
        qint64 sparklineEnd = 0;

        friend bool operator==(const Reading&, const Reading&) = default;
    };
    struct Remark {
        QString words;
        Qt::Alignment side = Qt::AlignLeft;

        friend bool operator==(const Remark&, const Remark&) = default;
    };
    struct Problem {
        QString words;

        friend bool operator==(const Problem&, const Problem&) = default;
    };

    /// Within the card.
    QRect area;
    std::variant<Heading, Switch, Reading, Remark, Problem> content;
    /// The point that it shows, if any.
    QString key;

    friend bool operator==(const CardPart&, const CardPart&) = default;
};

struct Card {
    /// Of its outline.
    Tone tone = Tone::Normal;
    QList<CardPart> parts;
};

/// Lays modules out as cards of one width. A value that is not fresh is not shown.
struct CardLayout {
    int width = 0;
    /// Lower lines, with two values to each.
    bool isCompact = false;

    /// What the module's channels need. It does not depend on their values or on a fault, so no card moves by itself.
    [[nodiscard]] int heightOf(const LiveModule& module) const;
    [[nodiscard]] Card cardOf(const LiveModule& module, const AlarmMonitor& alarms) const;

    friend bool operator==(const CardLayout&, const CardLayout&) = default;
};

/// All that a card says, for a screen reader.
Text cardInWords(const LiveModule& module, const AlarmMonitor& alarms);

} // namespace ferrule
