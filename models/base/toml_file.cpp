#include "models/base/toml_file.h"

#include <algorithm>

#include <fmt/core.h>

#include "models/base/text.h"

namespace lcdsim {
namespace {

std::string place(const toml::source_region& region) {
  return fmt::format("{}:{}", region.path ? printable(*region.path) : "", region.begin.line);
}

/// The parser makes a table for each dot of a key and frees them recursively, with no limit.
void check_line_lengths(const std::string& text, const std::string& name) {
  constexpr std::size_t kLongestLine = 4096;
  int number = 0;
  for (const std::string& line : split(text, '\n')) {
    ++number;
    if (line.size() > kLongestLine) {
      throw Error(fmt::format("{}:{}: the line is longer than the limit of {} bytes; split it",
                              printable(name), number, kLongestLine));
    }
  }
}

}  // namespace

toml::table parse_toml(std::string bytes, const std::string& name) {
  const std::string text = normalize_text(std::move(bytes));
  check_line_lengths(text, name);
  toml::table table;
  try {
    table = toml::parse(text, std::string_view(name));
  } catch (const toml::parse_error& error) {
    throw Error(fmt::format("{}: {}; the file must be TOML in UTF-8, with text in \"quotes\"",
                            place(error.source()), printable(error.description())));
  }
  const toml::node* format = table.get("format");
  if (format != nullptr && format->value<int>() != kTomlFormat) {
    throw error_at(
        *format,
        fmt::format(
            "expected format = {}, with no quotes; a file of a later format needs a later lcdsim",
            kTomlFormat));
  }
  return table;
}

Error error_at(const toml::node& node, const std::string& message) {
  return Error{place(node.source()) + ": " + message};
}

void check_keys(const toml::table& table, const std::vector<std::string>& known) {
  for (const auto& [key, node] : table) {
    if (std::find(known.begin(), known.end(), key.str()) != known.end()) continue;
    const std::string hint = did_you_mean(key.str(), known);
    throw error_at(node, "unknown key " + in_quotes(key.str()) +
                             (hint.empty() ? "; the keys here are " + join(known, ", ") : hint));
  }
}

}  // namespace lcdsim
