#include "sim/project/project.h"

#include <algorithm>
#include <map>

#include <fmt/core.h>

#include "models/base/text.h"
#include "sim/project/folder_tree.h"
#include "sim/project/listed_sources.h"
#include "sim/project/listing.h"
#include "sim/support/lists.h"

namespace lcdsim {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view kProjectFiles = ".qpf .qsf .xpr .xise .gprj";
constexpr std::string_view kConstraints = ".sdc .xdc .ucf";
/// Files that a source names, and that are looked for like an included one.
constexpr std::string_view kIncludedFiles = ".vh .svh .h .inc .mem .mif .hex .coe .dat .data .txt";
constexpr std::size_t kMostFilesNamed = 3;

FolderTree whole_tree(const fs::path& folder) {
  FolderTree tree(folder);
  if (tree.is_whole()) return tree;
  throw Error(fmt::format(
      "{} holds more than {} files and folders; name the design's own folder, its project file or "
      "its sources",
      in_quotes(folder.string()), FolderTree::kMostEntries));
}

/// Wizards write these beside a block's real source: empty shells, templates and netlists.
bool is_by_product(const fs::path& file) {
  const std::string stem = lowercase(file.stem().string());
  const auto ends_stem = [&](const char* end) { return ends_with(stem, end); };
  return any_of(std::vector{"_bb", "_inst", "_stub", "_tmp", "_tmpl", "_sim_netlist", "_funcsim"},
                ends_stem);
}

/// The .qsf of a .qpf; any other project file as it is.
fs::path settings_file(const fs::path& project) {
  if (!has_extension(project, ".qpf")) return project;
  const std::string name = quartus_revision(project) + ".qsf";
  if (const auto found = find_in_any_case(project.parent_path(), name)) return *found;
  throw Error(fmt::format("{}: its settings, {}, are not beside it; name its folder or its sources",
                          printable(project.string()), in_quotes(name)));
}

Listing read_listing(const fs::path& file) {
  if (has_extension(file, ".qsf")) return read_quartus(file);
  if (has_extension(file, ".xpr")) return read_vivado(file);
  return has_extension(file, ".xise") ? read_ise(file) : read_gowin(file);
}

/// Adds each NAME or NAME=VALUE whose name is not there yet.
void add_settings(std::vector<std::string>& settings, const std::vector<std::string>& more) {
  const auto name_of = [](const std::string& setting) { return split(setting, '=').at(0); };
  const std::vector<std::string> given = settings;
  for (const std::string& setting : more) {
    const auto overrides = [&](const std::string& other) {
      return name_of(other) == name_of(setting);
    };
    if (!setting.empty() && !any_of(given, overrides)) settings.push_back(setting);
  }
}

class ProjectReader {
 public:
  explicit ProjectReader(const Sources& given) {
    project_.sources = given;
    sources().files.clear();
    for (const fs::path& operand : given.files) {
      std::error_code ignored;
      if (fs::is_directory(operand, ignored)) {
        add_folder(operand);
      } else if (has_extension(operand, kProjectFiles)) {
        project_.settings.push_back(operand);
        add_project(settings_file(operand));
      } else {
        sources().files.push_back(operand);
      }
    }
  }

  Project take() { return std::move(project_); }

 private:
  Sources& sources() { return project_.sources; }

  void add_folder(const fs::path& folder) {
    const FolderTree tree = whole_tree(folder);
    const std::size_t before = sources().files.size();
    for (const fs::path& file : tree.files()) {
      if (is_hdl_source(file) && !is_by_product(file)) sources().files.push_back(file);
      if (has_extension(file, kConstraints)) add_constraints(file);
    }
    if (sources().files.size() == before) {
      throw Error(fmt::format(
          "{} holds no Verilog or VHDL (.v, .sv, .vhd, .vhdl), down to {} folders deep; name the "
          "design's folder, its sources, or the firmware's .elf",
          in_quotes(folder.string()), FolderTree::kDeepest));
    }
    add_include_dirs(tree.files());
  }

  void add_project(const fs::path& file) {
    const Listing listing = read_listing(file);
    const FolderTree tree(file.parent_path());
    project_.settings.push_back(file);
    const std::vector<fs::path> listed = find_files(listing.files, tree, file);
    const bool is_top_given = !sources().top.empty();
    const ListedSources design(listed, tree, is_top_given ? sources().top : listing.top);
    if (!is_top_given) take_top(design, listing.top, file);

    append(sources().files, find_files(listing.global_headers, tree, file));
    append(sources().files, design.files());
    if (sources().files.empty()) {
      throw Error(fmt::format("{}: none of its Verilog or VHDL is there; name the sources instead",
                              printable(file.string())));
    }
    for (const std::string& written : listing.include_dirs) {
      if (const auto folder = tree.find(written)) sources().include_dirs.push_back(*folder);
    }
    sources().include_dirs.push_back(file.has_parent_path() ? file.parent_path() : ".");
    add_include_dirs(listed);
    add_include_dirs(tree.files());
    add_settings(sources().defines, listing.defines);
    add_parameters(listing, design);
    sources().is_vhdl_2008 = sources().is_vhdl_2008 || listing.is_vhdl_2008;
    add_constraints(listed, file);
    project_.notes.push_back(
        fmt::format("{} gives {}", file.string(), counted(design.files().size(), "source")));
  }

  std::vector<fs::path> find_files(const std::vector<std::string>& written, const FolderTree& tree,
                                   const fs::path& project) {
    std::vector<fs::path> found;
    std::vector<std::string> missing;
    for (const std::string& name : written) {
      const std::optional<fs::path> file = tree.find(name);
      if (file && !contains(found, *file)) found.push_back(*file);
      if (!file && is_hdl_source(name)) missing.push_back(in_quotes(name));
    }
    if (missing.empty()) return found;
    const std::size_t count = missing.size();
    if (count > kMostFilesNamed) {
      missing.resize(kMostFilesNamed);
      missing.emplace_back("...");
    }
    project_.notes.push_back(fmt::format("{} lists {} that could not be found: {}",
                                         project.string(), counted(count, "source"),
                                         join(missing, ", ")));
    return found;
  }

  void take_top(const ListedSources& design, const std::string& top, const fs::path& project) {
    sources().top = design.top();
    if (!design.top().empty() || top.empty()) return;
    if (const std::optional<fs::path> drawing = design.schematic()) {
      throw SchematicTop(
          fmt::format("{}: the top, {}, is a schematic ({}), which lcdsim cannot read",
                      printable(project.string()), in_quotes(top), printable(drawing->string())),
          design.most_like_a_driver(*drawing));
    }
    project_.notes.push_back(fmt::format("{} names the top {}, which no source defines",
                                         project.string(), in_quotes(top)));
  }

  /// A project keeps the parameters of earlier tops, which vendors' tools pass over.
  void add_parameters(const Listing& listing, const ListedSources& design) {
    std::vector<std::string> parameters = listing.parameters;
    erase_where(parameters, [&](const std::string& parameter) {
      return !design.top_has_word(parameter.substr(0, parameter.find('=')));
    });
    add_settings(sources().parameters, parameters);
  }

  void add_include_dirs(const std::vector<fs::path>& files) {
    for (const fs::path& file : files) {
      const fs::path folder = file.has_parent_path() ? file.parent_path() : ".";
      if (has_extension(file, kIncludedFiles) && !contains(sources().include_dirs, folder)) {
        sources().include_dirs.push_back(folder);
      }
    }
  }

  /// Quartus reads the SDC file of the project's own name if none is listed.
  void add_constraints(std::vector<fs::path> listed, const fs::path& project) {
    erase_where(listed, [](const fs::path& file) { return !has_extension(file, kConstraints); });
    const auto own = find_in_any_case(project.parent_path(), project.stem().string() + ".sdc");
    if (listed.empty() && own) listed.push_back(*own);
    for (const fs::path& file : listed) add_constraints(file);
  }

  void add_constraints(const fs::path& file) {
    project_.settings.push_back(file);
    try {
      append(project_.clocks, stated_clocks(file));
    } catch (const Error& error) {
      project_.notes.emplace_back(error.what());
    }
  }

  Project project_;
};

}  // namespace

std::vector<fs::path> projects_in(const fs::path& folder) {
  std::vector<fs::path> projects = whole_tree(folder).files();
  erase_where(projects, [](const fs::path& file) {
    // ISE makes a project for each core that it generates.
    const bool is_of_a_core = file.parent_path().filename() == "ipcore_dir";
    return !has_extension(file, kProjectFiles) || is_of_a_core;
  });

  // A Quartus project is one, however many revisions it has; without its settings it is none.
  std::map<fs::path, std::vector<fs::path>> revisions_in_use;
  for (const fs::path& file : projects) {
    if (!has_extension(file, ".qpf")) continue;
    const auto settings = find_in_any_case(file.parent_path(), quartus_revision(file) + ".qsf");
    if (settings) revisions_in_use[file.parent_path()].push_back(*settings);
  }
  erase_where(projects, [&](const fs::path& file) {
    const std::vector<fs::path>& in_use = revisions_in_use[file.parent_path()];
    const bool is_other_revision =
        has_extension(file, ".qsf") && !in_use.empty() && !contains(in_use, file);
    return has_extension(file, ".qpf") || is_other_revision;
  });

  const auto is_below = [&](const fs::path& file) {
    return (folder / file.filename()).lexically_normal() != file;
  };
  if (!all_of(projects, is_below)) erase_where(projects, is_below);
  return projects;
}

Project read_project(const Sources& given) { return ProjectReader(given).take(); }

}  // namespace lcdsim
