#pragma once

#include "core/text/text.h"

#include <exception>

namespace ferrule {

/// Why a procedure stopped. Thrown inside core and devices; caught by the job runner, the window and the command line.
class Error : public std::exception {
public:
    enum class Kind : std::uint8_t {
        BadInput,
        WrongModel,
        /// The module may still be of this model, if the user says so.
        FailedProbe,
        CheckFailed,
        Bus,
        Cancelled,
        /// An operation has claimed the module or the bus.
        Claimed,
        /// Another program has a file's lock.
        Locked,
        /// A bug in Ferrule.
        Internal,
    };

    explicit Error(Text text, Kind kind = Kind::BadInput)
        : m_text(std::move(text)), m_english(m_text.in(Language::English).toUtf8()), m_kind(kind) {}

    [[nodiscard]] Kind kind() const { return m_kind; }
    [[nodiscard]] const Text& text() const { return m_text; }
    [[nodiscard]] const char* what() const noexcept override { return m_english.constData(); }
    /// The same error, prefixed with the file, key or module that it concerns.
    [[nodiscard]] Error about(const QString& subject) const {
        return Error(Text::tr("%1: %2").arg(subject, m_text), m_kind);
    }

private:
    Text m_text;
    QByteArray m_english;
    Kind m_kind;
};

/// In a catch block: whatever was thrown, as an Error.
inline Error currentError() {
    const Text internal = Text::tr("An internal error in Ferrule stopped this action (%1).");
    try {
        throw;
    } catch (const Error& error) {
        return error;
    } catch (const std::exception& other) {
        return Error(internal.arg(QString::fromLocal8Bit(other.what())), Error::Kind::Internal);
    } catch (...) {
        return Error(internal.arg(Text::tr("unknown")), Error::Kind::Internal);
    }
}

} // namespace ferrule
