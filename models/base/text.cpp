#include "models/base/text.h"

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdio>
#include <memory>
#include <numeric>
#include <system_error>

#include <fmt/core.h>
#include <lcdsim/error.h>

namespace lcdsim {
namespace {

constexpr char32_t kReplacement = 0xFFFD;

bool is_surrogate(char32_t code) { return code >= 0xD800 && code <= 0xDFFF; }

/// Takes one UTF-8 sequence from the front of `text`, or one byte if there is no valid one.
std::optional<char32_t> take_code_point(std::string_view& text) {
  const auto lead = static_cast<unsigned char>(text.front());
  text.remove_prefix(1);
  if (lead < 0x80) return lead;
  if (lead < 0xC2 || lead > 0xF4) return std::nullopt;
  const std::size_t more = 1U + (lead >= 0xE0 ? 1U : 0U) + (lead >= 0xF0 ? 1U : 0U);
  if (text.size() < more) return std::nullopt;
  char32_t code = lead & (0x3FU >> more);
  for (const char next : text.substr(0, more)) {
    if ((next & 0xC0) != 0x80) return std::nullopt;
    code = code << 6 | static_cast<char32_t>(next & 0x3F);
  }
  constexpr std::array<char32_t, 4> kShortest = {0, 0x80, 0x800, 0x10000};
  if (code < kShortest[more] || code > 0x10FFFF || is_surrogate(code)) return std::nullopt;
  text.remove_prefix(more);
  return code;
}

/// Decodes UTF-16 or UTF-32, by the size of its units.
std::u32string from_wide(std::string_view bytes, std::size_t unit, bool big_endian) {
  std::u32string text;
  for (std::size_t at = 0; at + unit <= bytes.size(); at += unit) {
    char32_t code = 0;
    for (std::size_t i = 0; i < unit; ++i) {
      code = code << 8 | static_cast<unsigned char>(bytes[at + (big_endian ? i : unit - 1 - i)]);
    }
    if (!text.empty() && (text.back() & ~0x3FFU) == 0xD800 && (code & ~0x3FFU) == 0xDC00) {
      text.back() = 0x10000 + ((text.back() & 0x3FF) << 10) + (code & 0x3FF);
    } else {
      text.push_back(code);
    }
  }
  return text;
}

std::size_t edit_distance(std::string_view from, std::string_view to) {
  std::vector<std::size_t> row(to.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char letter : from) {
    std::size_t diagonal = row[0]++;
    for (std::size_t j = 1; j < row.size(); ++j) {
      const std::size_t replaced = diagonal + (letter == to[j - 1] ? 0 : 1);
      diagonal = row[j];
      row[j] = std::min({replaced, row[j] + 1, row[j - 1] + 1});
    }
  }
  return row.back();
}

}  // namespace

std::string to_utf8(std::u32string_view text) {
  std::string bytes;
  for (char32_t code : text) {
    if (code > 0x10FFFF || is_surrogate(code)) code = kReplacement;
    const int more = (code >= 0x80 ? 1 : 0) + (code >= 0x800 ? 1 : 0) + (code >= 0x10000 ? 1 : 0);
    bytes += static_cast<char>((more == 0 ? 0U : 0xFF80U >> more) | code >> (6 * more));
    for (int i = more - 1; i >= 0; --i) bytes += static_cast<char>(0x80 | (code >> (6 * i) & 0x3F));
  }
  return bytes;
}

std::u32string from_utf8(std::string_view text) {
  std::u32string codes;
  while (!text.empty()) codes += take_code_point(text).value_or(kReplacement);
  return codes;
}

std::string printable(std::string_view text) {
  std::string safe;
  while (!text.empty()) {
    const std::string_view before = text;
    const std::optional<char32_t> code = take_code_point(text);
    const std::string_view taken = before.substr(0, before.size() - text.size());
    if (code && *code >= 0x20 && (*code < 0x7F || *code >= 0xA0)) {
      safe += taken;
    } else {
      for (const char byte : taken) safe += fmt::format("\\x{:02x}", byte & 0xFF);
    }
  }
  return safe;
}

std::string in_quotes(std::string_view text) {
  constexpr std::size_t kLongest = 200;
  return "'" + printable(text.substr(0, kLongest)) + (text.size() > kLongest ? "...'" : "'");
}

std::string lowercase(std::string_view text) {
  std::string lower(text);
  for (char& letter : lower) {
    if (letter >= 'A' && letter <= 'Z') letter = static_cast<char>(letter - 'A' + 'a');
  }
  return lower;
}

std::string_view trimmed(std::string_view text) {
  constexpr std::string_view kBlanks = " \t\r\n";
  const std::size_t first = text.find_first_not_of(kBlanks);
  if (first == std::string_view::npos) return {};
  return text.substr(first, text.find_last_not_of(kBlanks) - first + 1);
}

std::string without_trailing_blanks(std::string text) {
  text.erase(text.find_last_not_of(' ') + 1);
  return text;
}

bool starts_with(std::string_view text, std::string_view prefix) {
  return text.substr(0, prefix.size()) == prefix;
}

bool ends_with(std::string_view text, std::string_view suffix) {
  return text.size() >= suffix.size() && text.substr(text.size() - suffix.size()) == suffix;
}

std::vector<std::string> split(std::string_view text, char separator) {
  std::vector<std::string> parts(1);
  for (const char letter : text) {
    if (letter == separator) {
      parts.emplace_back();
    } else {
      parts.back() += letter;
    }
  }
  return parts;
}

std::string join(const std::vector<std::string>& parts, std::string_view separator) {
  std::string whole;
  for (const std::string& part : parts) {
    if (&part != parts.data()) whole += separator;
    whole += part;
  }
  return whole;
}

std::string counted(std::uint64_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

std::string did_you_mean(std::string_view typed, const std::vector<std::string>& names) {
  const std::string wanted = lowercase(typed.substr(0, 100));
  const std::string* nearest = nullptr;
  std::size_t least = 2 + wanted.size() / 4;
  for (const std::string& name : names) {
    const std::string known = lowercase(name);
    const bool swapped =
        std::is_permutation(wanted.begin(), wanted.end(), known.begin(), known.end());
    const std::size_t distance = swapped && known != wanted ? 1 : edit_distance(wanted, known);
    if (distance < least) {
      least = distance;
      nearest = &name;
    }
  }
  return nearest != nullptr ? "; did you mean " + in_quotes(*nearest) + "?" : "";
}

std::string normalize_text(std::string bytes) {
  using namespace std::string_view_literals;
  const bool two_bytes = bytes.size() >= 2;
  if (starts_with(bytes, "\xFF\xFE\0\0"sv) || starts_with(bytes, "\0\0\xFE\xFF"sv)) {
    bytes = to_utf8(from_wide(bytes, 4, bytes[0] == 0));
  } else if (starts_with(bytes, "\xFF\xFE") || (two_bytes && bytes[0] != 0 && bytes[1] == 0)) {
    bytes = to_utf8(from_wide(bytes, 2, false));
  } else if (starts_with(bytes, "\xFE\xFF") || (two_bytes && bytes[0] == 0 && bytes[1] != 0)) {
    bytes = to_utf8(from_wide(bytes, 2, true));
  }
  std::string text;
  text.reserve(bytes.size());
  for (std::size_t i = starts_with(bytes, "\xEF\xBB\xBF") ? 3 : 0; i < bytes.size(); ++i) {
    if (bytes[i] != '\r') {
      text += bytes[i];
    } else if (bytes[i + 1] != '\n') {
      text += '\n';
    }
  }
  return text;
}

std::string read_file(const std::filesystem::path& path, std::size_t limit) {
  const auto unreadable = [&] {
    return Error(fmt::format("cannot read {}: {}", in_quotes(path.string()),
                             std::generic_category().message(errno)));
  };
  const std::unique_ptr<std::FILE, int (*)(std::FILE*)> file(std::fopen(path.c_str(), "rbe"),
                                                             std::fclose);
  if (!file) throw unreadable();
  std::string bytes;
  std::array<char, 1 << 16> block{};
  while (const std::size_t size = std::fread(block.data(), 1, block.size(), file.get())) {
    bytes.append(block.data(), size);
    if (bytes.size() > limit) {
      throw Error(fmt::format("{} is larger than the limit of {} KiB; is it the right file?",
                              in_quotes(path.string()), limit / 1024));
    }
  }
  if (std::ferror(file.get()) != 0) throw unreadable();
  return bytes;
}

}  // namespace lcdsim
