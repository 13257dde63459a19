#include "sim/hdl/source_names.h"

#include <algorithm>
#include <charconv>

#include <lcdsim/error.h>

#include "models/base/text.h"

namespace lcdsim {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view kAliasPrefix = "lcdsim_source_";
constexpr std::size_t kLargestSource = std::size_t{16} << 20;

fs::path in_any_case(const fs::path& path) {
  std::error_code ignored;
  const std::string wanted = lowercase(path.filename().string());
  const fs::path folder = path.has_parent_path() ? path.parent_path() : ".";
  for (const fs::directory_entry& entry : fs::directory_iterator(folder, ignored)) {
    const fs::path name = entry.path().filename();
    if (lowercase(name.string()) == wanted && entry.is_regular_file(ignored)) {
      return path.parent_path() / name;
    }
  }
  return {};
}

}  // namespace

std::string SourceNames::add(std::string name) {
  names_.push_back(std::move(name));
  return std::string(kAliasPrefix) + std::to_string(names_.size() - 1);
}

std::string SourceNames::restore(std::string_view message) const {
  std::string restored;
  for (std::size_t at = 0; (at = message.find(kAliasPrefix)) != std::string_view::npos;) {
    restored += message.substr(0, at);
    message.remove_prefix(at + kAliasPrefix.size());
    std::size_t index = names_.size();
    const char* end = std::from_chars(message.data(), message.data() + message.size(), index).ptr;
    if (index < names_.size()) {
      restored += names_[index];
      message.remove_prefix(static_cast<std::size_t>(end - message.data()));
    } else {
      restored += kAliasPrefix;
    }
  }
  return restored.append(message);
}

std::string SourceNames::users_file(const std::string& alias) const {
  const std::string file = restore(alias);
  return file == alias || ends_with(file, "(from GHDL)") ? "" : file;
}

std::string read_source(const fs::path& path) {
  std::string text = normalize_text(read_file(path, kLargestSource));
  // DOS editors end a file with Ctrl-Z, and some others pad it with zeros.
  text.erase(text.find_last_not_of(std::string_view("\x1A\0", 2)) + 1);
  return text;
}

fs::path locate(std::string name, const std::vector<fs::path>& folders) {
  std::replace(name.begin(), name.end(), '\\', '/');
  std::error_code ignored;
  for (const fs::path& folder : folders) {
    if (fs::is_regular_file(folder / name, ignored)) return folder / name;
  }
  for (const fs::path& folder : folders) {
    if (fs::path found = in_any_case(folder / name); !found.empty()) return found;
  }
  return {};
}

fs::path find_memory_file(const std::string& name, const std::vector<fs::path>& folders) {
  fs::path file = locate(name, folders);
  // The path may be one on the author's own machine.
  if (file.empty()) file = locate(name.substr(name.find_last_of("/\\") + 1), folders);
  if (!file.empty()) return file;
  throw Error("$readmem cannot find " + in_quotes(name) +
              "; put it beside the source, or name its folder with -I");
}

}  // namespace lcdsim
