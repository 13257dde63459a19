#include "sim/project/skimmed_source.h"

#include <algorithm>
#include <cctype>

#include <lcdsim/error.h>

#include "models/base/text.h"
#include "sim/project/folder_tree.h"

namespace lcdsim {
namespace {

bool is_in_name(char letter) {
  return std::isalnum(static_cast<unsigned char>(letter)) != 0 || letter == '_';
}

/// Those outside comments, in their order.
std::vector<std::string_view> names_in(std::string_view text, bool is_vhdl_text) {
  std::vector<std::string_view> names;
  while (!text.empty()) {
    std::size_t length = 1;
    if (starts_with(text, is_vhdl_text ? "--" : "//")) {
      length = text.find('\n');
    } else if (starts_with(text, "/*")) {
      length = text.find("*/");
    } else if (is_in_name(text.front())) {
      const auto* const end = std::find_if_not(text.begin(), text.end(), is_in_name);
      length = names.emplace_back(text.data(), static_cast<std::size_t>(end - text.begin())).size();
    }
    text.remove_prefix(std::min(length, text.size()));
  }
  return names;
}

}  // namespace

SkimmedSource::SkimmedSource(std::filesystem::path path) : file(std::move(path)) {
  std::string text;
  try {
    text = read_project_text(file);
  } catch (const Error&) {
    return;
  }
  const bool is_vhdl_text = has_extension(file, ".vhd .vhdl");
  const std::vector<std::string_view> names = names_in(text, is_vhdl_text);
  for (std::size_t at = 0; at < names.size(); ++at) {
    const std::string& word = *words.insert(lowercase(names[at])).first;
    const bool opens_unit = word == "package" || word == (is_vhdl_text ? "entity" : "module");
    // In VHDL "entity" also stands in instances and after "end".
    const bool has_is = at + 2 < names.size() && lowercase(names[at + 2]) == "is";
    if (opens_unit && at + 1 < names.size() && (has_is || !is_vhdl_text)) {
      defined.emplace_back(names[at + 1]);
    }
  }
}

bool is_hdl_source(const std::filesystem::path& file) {
  return has_extension(file, ".v .sv .vhd .vhdl");
}

}  // namespace lcdsim
