// The shape of the code, as docs/architecture.md gives it, is held against every source file.
#include <gmock/gmock.h>

#include <algorithm>
#include <map>
#include <set>

#include "models/base/text.h"
#include "tests/support/workspace.h"

namespace lcdsim::test {
namespace {

namespace fs = std::filesystem;
using Names = std::vector<std::string>;
using testing::ElementsAre;
using testing::IsEmpty;

/// Each file's text, by its path from the project's root.
using Tree = std::map<std::string, std::string>;

Tree read_tree() {
  Tree tree;
  for (const char* root : {"models", "tb", "sim"}) {
    for (const fs::directory_entry& file : fs::recursive_directory_iterator(source_dir() / root)) {
      const fs::path type = file.path().extension();
      if (type != ".h" && type != ".cpp") continue;
      tree[file.path().lexically_relative(source_dir())] = read_file(file.path(), 1 << 20);
    }
  }
  return tree;
}

/// The files of the project that a text includes.
Names includes_of(const std::string& text, const Tree& tree) {
  constexpr std::string_view kDirective = "#include ";
  Names files;
  for (const std::string& line : split(text, '\n')) {
    if (!starts_with(line, kDirective)) continue;
    const std::size_t start = kDirective.size() + 1;
    const std::string name = line.substr(start, line.find_first_of("\">", start) - start);
    for (const char* root : {"", "models/include/", "tb/include/"}) {
      if (tree.count(root + name) != 0) files.push_back(root + name);
    }
  }
  return files;
}

bool is_under_any(const std::string& path, const Names& prefixes) {
  return std::any_of(prefixes.begin(), prefixes.end(),
                     [&](const std::string& prefix) { return starts_with(path, prefix); });
}

bool may_include(const std::string& file, const std::string& header) {
  const Names base = {"models/base/", "models/include/lcdsim/error.h",
                      "models/include/lcdsim/pins.h", "models/include/lcdsim/units.h"};
  const Names of_a_source = {"sim/source/", "sim/support/"};
  // A RunSpec names a design's files and engine, but only open_source.cpp knows what becomes of
  // them.
  const Names of_a_run = {"models/",           "tb/",
                          "sim/source/",       "sim/support/",
                          "sim/output/",       "sim/discovery/",
                          "sim/hdl/sources.h", "sim/hdl/engine_choice.h",
                          "sim/project/",      "sim/run/"};
  const std::vector<std::pair<std::string, Names>> layers = {
      {"models/base/", {}},
      {"models/", {}},
      {"tb/", {"models/"}},
      {"sim/support/", {}},
      {"sim/source/", {}},
      {"sim/hdl/", of_a_source},
      {"sim/recording/", of_a_source},
      {"sim/project/", {"sim/hdl/sources.h", "sim/support/"}},
      {"sim/firmware/simavr/", {"sim/firmware/link/"}},
      {"sim/firmware/", of_a_source},
      {"sim/output/", {"models/", "tb/", "sim/source/", "sim/support/"}},
      {"sim/discovery/", {"models/", "sim/source/", "sim/support/"}},
      {"sim/run/open_source.cpp", {"sim/hdl/", "sim/recording/", "sim/firmware/", "sim/run/"}},
      {"sim/run/", of_a_run},
      {"sim/signoff/", of_a_run},
      {"sim/demo/", of_a_run},
      {"sim/commands/",
       {"models/", "tb/", "sim/source/", "sim/support/", "sim/output/", "sim/discovery/",
        "sim/run/", "sim/signoff/", "sim/demo/"}},
      {"sim/main.cpp", {"sim/commands/"}}};
  for (const auto& [layer, below] : layers) {
    if (!starts_with(file, layer)) continue;
    return starts_with(header, layer) || is_under_any(header, below) || is_under_any(header, base);
  }
  return false;  // A new folder must be given its place.
}

Names wrong_includes(const Tree& tree) {
  Names wrong;
  for (const auto& [file, text] : tree) {
    for (const std::string& header : includes_of(text, tree)) {
      if (!may_include(file, header))
        wrong.push_back(fs::path(file).string().append(" -> ").append(header));
    }
  }
  return wrong;
}

using Uses = std::map<std::string, std::set<std::string>>;

/// An include leads from one folder to its sibling, at the level where the two paths part. The
/// files at the top of a folder serve its subfolders and put them together, so they are no party to
/// it.
Uses uses_between_siblings(const Tree& tree) {
  Uses uses;
  for (const auto& [file, text] : tree) {
    for (const std::string& header : includes_of(text, tree)) {
      const auto parting = std::mismatch(file.begin(), file.end(), header.begin(), header.end());
      const auto same = static_cast<std::size_t>(parting.first - file.begin());
      const std::size_t from = file.find('/', same);
      const std::size_t to = header.find('/', same);
      const bool is_public = header.find("/include/") != std::string::npos;
      if (from == std::string::npos || to == std::string::npos || is_public) continue;
      uses[file.substr(0, from)].insert(header.substr(0, to));
    }
  }
  return uses;
}

Names folders_in_cycles(const Tree& tree) {
  Uses uses = uses_between_siblings(tree);
  Names folders;
  for (const auto& [folder, used] : Uses(uses)) {
    std::set<std::string> reached;
    for (Names open(used.begin(), used.end()); !open.empty();) {
      const std::string next = open.back();
      open.pop_back();
      if (reached.insert(next).second)
        open.insert(open.end(), uses[next].begin(), uses[next].end());
    }
    if (reached.count(folder) != 0) folders.push_back(folder);
  }
  return folders;
}

Names headers_with_taken_names(const Tree& tree) {
  std::set<fs::path> names;
  Names taken;
  for (const auto& [file, text] : tree) {
    if (ends_with(file, ".h") && !names.insert(fs::path(file).filename()).second)
      taken.push_back(file);
  }
  return taken;
}

/// A header speaks for the .cpp of its name, from beside it or from the public folder.
Names files_with_no_job(const Tree& tree) {
  Names silent;
  for (const auto& [file, text] : tree) {
    const Names headers = includes_of(text, tree);
    const bool has_header = ends_with(file, ".cpp") && !headers.empty() &&
                            fs::path(headers.front()).stem() == fs::path(file).stem();
    if (!has_header && !starts_with(text, "// ")) silent.push_back(file);
  }
  return silent;
}

TEST(Layout, EachLayerUsesOnlyThoseBelowIt) {
  EXPECT_THAT(join(wrong_includes(read_tree()), "\n"), IsEmpty());
}

TEST(Layout, NoFoldersUseEachOther) { EXPECT_THAT(folders_in_cycles(read_tree()), IsEmpty()); }

TEST(Layout, NoTwoHeadersShareAName) {
  EXPECT_THAT(headers_with_taken_names(read_tree()), IsEmpty());
}

TEST(Layout, EachFileOpensWithItsJob) {
  EXPECT_THAT(join(files_with_no_job(read_tree()), "\n"), IsEmpty());
}

TEST(Layout, ChecksFindEachKindOfFault) {
  const Tree tree = {{"models/a/one.h", "// One.\n#include \"models/b/two.h\"\n"},
                     {"models/a/one.cpp", "#include \"models/a/one.h\"\n"},
                     {"models/b/two.h", "// Two.\n#include \"models/c/deep/three.h\"\n"},
                     {"models/c/deep/three.h", "// Three.\n#include \"models/a/one.h\"\n"},
                     {"sim/hdl/design.h", "// Design.\n"},
                     {"sim/run/one.h", "#include \"sim/hdl/design.h\"\n"}};
  EXPECT_THAT(wrong_includes(tree), ElementsAre("sim/run/one.h -> sim/hdl/design.h"));
  EXPECT_THAT(folders_in_cycles(tree), ElementsAre("models/a", "models/b", "models/c"));
  EXPECT_THAT(headers_with_taken_names(tree), ElementsAre("sim/run/one.h"));
  EXPECT_THAT(files_with_no_job(tree), ElementsAre("sim/run/one.h"));
}

}  // namespace
}  // namespace lcdsim::test
