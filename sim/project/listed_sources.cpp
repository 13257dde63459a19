#include "sim/project/listed_sources.h"

#include <algorithm>
#include <utility>

#include "models/base/text.h"
#include "sim/support/lists.h"

namespace lcdsim {
namespace {

std::string lower_stem(const std::filesystem::path& file) {
  return lowercase(file.stem().string());
}

/// A driver has an RS of its own; a module that only feeds it has at most "lcd" in its names.
int driver_score(const SkimmedSource& source) {
  const auto names_rs = [](const std::string& word) {
    return contains(split(word, '_'), "rs") || word == "lcdrs";
  };
  const auto names_lcd = [](const std::string& word) {
    return word.find("lcd") != std::string::npos;
  };
  return (any_of(source.words, names_rs) ? 2 : 0) + (any_of(source.words, names_lcd) ? 1 : 0);
}

}  // namespace

ListedSources::ListedSources(std::vector<std::filesystem::path> listed, const FolderTree& tree,
                             const std::string& top)
    : listed_(std::move(listed)), tree_(tree), top_(lowercase(top)), used_{top_} {
  for (const std::filesystem::path& file : listed_) {
    if (is_hdl_source(file)) add(file);
  }
  if (const auto drawing = schematic()) used_.merge(SkimmedSource(*drawing).words);
  add_those_that_are_used();
  // A project that lists nothing of use is no worse than its folder.
  if (!sources_.empty()) return;
  for (const std::filesystem::path& file : tree_.files()) {
    if (is_hdl_source(file)) add(file);
  }
}

void ListedSources::add(const std::filesystem::path& file) {
  const SkimmedSource& source = sources_.emplace_back(file);
  used_.insert(source.words.begin(), source.words.end());
  for (const std::string& name : source.defined) defined_.insert(lowercase(name));
}

void ListedSources::add_those_that_are_used() {
  std::set<std::filesystem::path> tried(listed_.begin(), listed_.end());
  for (bool has_grown = true; std::exchange(has_grown, false);) {
    for (const std::filesystem::path& file : tree_.files()) {
      const std::string name = lower_stem(file);
      const bool is_wanted = used_.count(name) != 0 && defined_.count(name) == 0;
      if (!is_wanted || !is_hdl_source(file) || !tried.insert(file).second) continue;
      add(file);
      has_grown = true;
    }
  }
}

std::vector<std::filesystem::path> ListedSources::files() const {
  std::vector<std::filesystem::path> files;
  files.reserve(sources_.size());
  for (const SkimmedSource& source : sources_) files.push_back(source.file);
  return files;
}

const SkimmedSource* ListedSources::source_of_top() const {
  const auto is_top = [&](const std::string& name) { return lowercase(name) == top_; };
  for (const SkimmedSource& source : sources_) {
    if (any_of(source.defined, is_top)) return &source;
  }
  return nullptr;
}

std::string ListedSources::top() const {
  const SkimmedSource* const source = source_of_top();
  if (source == nullptr) return {};
  return *std::find_if(source->defined.begin(), source->defined.end(),
                       [&](const std::string& name) { return lowercase(name) == top_; });
}

bool ListedSources::top_has_word(const std::string& word) const {
  const SkimmedSource* const source = source_of_top();
  return source != nullptr && source->words.count(lowercase(word)) != 0;
}

std::optional<std::filesystem::path> ListedSources::schematic() const {
  for (const auto* files : {&listed_, &tree_.files()}) {
    for (const std::filesystem::path& file : *files) {
      if (has_extension(file, ".bdf .gdf .sch .bd") && lower_stem(file) == top_) return file;
    }
  }
  return {};
}

std::string ListedSources::most_like_a_driver(const std::filesystem::path& drawing) const {
  const std::set<std::string> drawn = SkimmedSource(drawing).words;
  std::string best;
  int best_score = 0;
  for (const SkimmedSource& source : sources_) {
    const int score = driver_score(source);
    for (const std::string& name : source.defined) {
      if (score > best_score && drawn.count(lowercase(name)) != 0) {
        best = name;
        best_score = score;
      }
    }
  }
  return best;
}

}  // namespace lcdsim
