#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace ferrule::windows {

// Qt's own converters for these need ICU, which its Windows builds may lack.

/// Of an encoding such as "GBK" or "windows-1252", in any case. Nothing for Unicode, or if Windows does not have it.
std::optional<unsigned> codePageOf(std::string_view encoding);
/// Nothing if the bytes are not valid in it.
std::optional<std::u16string> decode(std::string_view bytes, unsigned codePage);
/// Nothing if a character has no form in it.
std::optional<std::string> encode(std::u16string_view text, unsigned codePage);

} // namespace ferrule::windows
