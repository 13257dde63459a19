#include "sim/hdl/verilog/preprocessor.h"

#include <algorithm>

#include "models/base/text.h"
#include "sim/hdl/tools/verilator.h"
#include "sim/hdl/verilog/comments.h"
#include "sim/support/files.h"

namespace lcdsim {
namespace {

namespace fs = std::filesystem;

std::string as_synthesized(const std::string& text) {
  return without_comments(without_translate_off(text));
}

}  // namespace

Preprocessor::Preprocessor(const Sources& sources, const fs::path& folder, SourceNames& names)
    : sources_(sources), folder_(folder), names_(names) {}

bool Preprocessor::add(const fs::path& file) {
  const std::string alias = copy(file);
  if (std::find(added_.begin(), added_.end(), alias) != added_.end()) return false;
  added_.push_back(alias);
  return true;
}

void Preprocessor::add(const SourceText& source) {
  added_.push_back(names_.add(source.name));
  write_file(folder_ / added_.back(), as_synthesized(source.text));
}

Tokens Preprocessor::run() const {
  if (added_.empty()) return {};
  std::vector<std::string> words = {"-E"};
  for (const std::string& define : sources_.defines) words.push_back("-D" + define);
  // For an `include whose name comes from a macro.
  for (const fs::path& folder : folders())
    words.push_back("-I" + fs::absolute(folder / ".").string());
  // A shell sorts `*.v` by name, which may put a file of macros after the files that use them.
  std::vector<std::string> order = added_;
  std::stable_partition(order.begin(), order.end(), [&](const std::string& alias) {
    const std::string text = read_source(folder_ / alias);
    return text.find("endmodule") == std::string::npos && text.find("`define") != std::string::npos;
  });
  words.insert(words.end(), order.begin(), order.end());
  const Completion done = run_verilator(words, folder_);
  if (done.status != 0) throw_verilator_errors(done, names_);
  return tokenize(done.out);
}

std::vector<fs::path> Preprocessor::files() const {
  std::vector<fs::path> paths;
  paths.reserve(aliases_.size());
  for (const auto& [path, alias] : aliases_) paths.push_back(path);
  return paths;
}

std::vector<fs::path> Preprocessor::folders() const {
  std::vector<fs::path> all = sources_.include_dirs;
  const auto add_folder = [&](const fs::path& folder) {
    if (std::find(all.begin(), all.end(), folder) == all.end()) all.push_back(folder);
  };
  for (const fs::path& file : sources_.files) add_folder(file.parent_path());
  add_folder({});
  return all;
}

// NOLINTNEXTLINE(misc-no-recursion): each file is copied once, however the includes nest.
std::string Preprocessor::copy(const fs::path& file) {
  const std::string text = read_source(file);
  const auto [entry, is_new] = aliases_.try_emplace(fs::weakly_canonical(file));
  if (is_new) {
    entry->second = names_.add(file.string());
    write_file(folder_ / entry->second,
               with_includes_copied(as_synthesized(text), file.parent_path()) + "\n");
  }
  return entry->second;
}

// NOLINTNEXTLINE(misc-no-recursion)
std::string Preprocessor::with_includes_copied(const std::string& text, const fs::path& beside) {
  std::vector<fs::path> search = folders();
  search.insert(search.begin() + static_cast<std::ptrdiff_t>(sources_.include_dirs.size()), beside);
  std::string result;
  std::size_t done = 0;
  for (std::size_t at = 0; (at = text.find("`include", at)) != std::string::npos;) {
    at = text.find_first_not_of(" \t", at + std::string_view("`include").size());
    if (at == std::string::npos || text[at] != '"') continue;
    const std::size_t end = text.find_first_of("\"\n", at + 1);
    // One that is missing may be under an `ifdef that is off; if not, Verilator says so.
    const fs::path found = locate(text.substr(at + 1, end - at - 1), search);
    if (found.empty() || end == std::string::npos) continue;
    result += text.substr(done, at + 1 - done) + copy(found);
    done = end;
  }
  return result + text.substr(done);
}

}  // namespace lcdsim
