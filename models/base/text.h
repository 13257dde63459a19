// Helpers for text: UTF-8, quoting, splitting, and reading a file.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace lcdsim {

std::string to_utf8(std::u32string_view text);
/// Decodes UTF-8; each byte that is not part of a valid sequence becomes U+FFFD.
std::u32string from_utf8(std::string_view text);

/// Text safe to print: control characters and invalid bytes become `\xNN`.
std::string printable(std::string_view text);
/// Printable text in single quotes, cut short if it is very long.
std::string in_quotes(std::string_view text);

std::string lowercase(std::string_view text);
std::string_view trimmed(std::string_view text);
std::string without_trailing_blanks(std::string text);
bool starts_with(std::string_view text, std::string_view prefix);
bool ends_with(std::string_view text, std::string_view suffix);
std::vector<std::string> split(std::string_view text, char separator);
std::string join(const std::vector<std::string>& parts, std::string_view separator);
/// "1 clock", "3 clocks".
std::string counted(std::uint64_t count, std::string_view noun);

/// "; did you mean 'x'?" for the name nearest to `typed`, or nothing if none is near.
std::string did_you_mean(std::string_view typed, const std::vector<std::string>& names);

/// Text as editors save it (a BOM, UTF-16 or UTF-32, CRLF or CR), as UTF-8 with LF line ends.
/// Bytes of other encodings pass through.
std::string normalize_text(std::string bytes);

/// A file's bytes. Throws Error if it cannot be read or is larger than `limit`.
std::string read_file(const std::filesystem::path& path, std::size_t limit);

}  // namespace lcdsim
