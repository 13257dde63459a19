#include "sim/hdl/vhdl/library.h"

#include <algorithm>

#include <fmt/core.h>

#include <lcdsim/error.h>

#include "models/base/text.h"
#include "sim/hdl/embedded_files.h"
#include "sim/hdl/vhdl/ghdl_program.h"
#include "sim/hdl/vhdl/rewrite.h"
#include "sim/hdl/vhdl/synthesis.h"
#include "sim/support/files.h"

namespace lcdsim {
namespace {

bool is_testbench(const VhdlFile& file) {
  return !file.entities.empty() && file.packages.empty() &&
         std::all_of(file.entities.begin(), file.entities.end(),
                     [](const EntityOutline& entity) { return entity.port_order.empty(); });
}

}  // namespace

bool is_vhdl(const std::filesystem::path& file) {
  const std::string extension = lowercase(file.extension().string());
  return extension == ".vhd" || extension == ".vhdl";
}

VhdlLibrary::VhdlLibrary(const std::filesystem::path& folder, SourceNames& names)
    : folder_(folder), names_(names) {}

void VhdlLibrary::add(const std::filesystem::path& path) {
  VhdlFile file = scan_vhdl(read_source(path));
  paths_.push_back(path);
  if (is_testbench(file)) return;
  for (const auto& [alias, known] : files_) {
    if (known.text == file.text) return;
  }
  for (const EntityOutline& entity : file.entities) {
    if (!has(entity.name)) continue;
    throw Error(fmt::format("{}: entity {} is also defined in another file; leave one of them out",
                            printable(path.string()), in_quotes(entity.name)));
  }
  files_[names_.add(path.string())] = std::move(file);
}

const EntityOutline* VhdlLibrary::find(const std::string& entity) const {
  for (const auto& [alias, file] : files_) {
    for (const EntityOutline& known : file.entities) {
      if (lowercase(known.name) == lowercase(entity)) return &known;
    }
  }
  return nullptr;
}

std::vector<std::string> VhdlLibrary::entities() const {
  std::vector<std::string> names;
  for (const auto& [alias, file] : files_) {
    for (const EntityOutline& entity : file.entities) names.push_back(entity.name);
  }
  return names;
}

bool VhdlLibrary::instantiates(const std::string& name) const {
  for (const auto& [alias, file] : files_) {
    for (const auto& [parent, child] : file.instances) {
      const EntityOutline* const entity = child == lowercase(name) ? find(parent) : nullptr;
      if (entity != nullptr && !entity->port_order.empty() && parent != child) return true;
    }
  }
  return false;
}

std::vector<TopCandidate> VhdlLibrary::roots() const {
  std::vector<TopCandidate> found;
  for (const std::string& name : entities()) {
    const std::vector<std::string>& ports = find(name)->port_order;
    if (!ports.empty() && !instantiates(name)) found.push_back({name, ports});
  }
  return found;
}

std::set<std::string> VhdlLibrary::needed_by(const std::string& entity) const {
  std::set<std::string> needed;
  std::set<std::string> words = {lowercase(entity)};
  const auto is_named = [&](const std::string& unit) { return words.count(unit) != 0; };
  for (std::size_t before = SIZE_MAX; before != needed.size();) {
    before = needed.size();
    for (const auto& [alias, file] : files_) {
      if (std::none_of(file.units.begin(), file.units.end(), is_named)) continue;
      if (needed.insert(alias).second) words.insert(file.words.begin(), file.words.end());
    }
  }
  return needed;
}

std::vector<std::string> VhdlLibrary::write_copies(const std::string& entity) const {
  const std::set<std::string> needed = needed_by(entity);
  WorkLibrary work;
  bool uses_unisim = false;
  for (const std::string& alias : needed) {
    const VhdlFile& file = files_.at(alias);
    work.packages.insert(file.packages.begin(), file.packages.end());
    for (const EntityOutline& outline : file.entities)
      work.entities.insert(lowercase(outline.name));
    uses_unisim = uses_unisim || file.words.count("vcomponents") != 0;
  }
  std::vector<std::string> copies;
  if (uses_unisim && work.packages.insert("vcomponents").second) {
    write_file(folder_ / copies.emplace_back("vcomponents.vhd"),
               design_support_files().at("vcomponents.vhd"));
  }
  for (const std::string& alias : needed) {
    write_file(folder_ / copies.emplace_back(alias + ".vhd"),
               rewritten_for_ghdl(files_.at(alias).text, work));
  }
  return copies;
}

GhdlInput VhdlLibrary::analyse(const std::string& entity) const {
  GhdlInput input{{}, write_copies(entity)};
  std::vector<Completion> failures;
  for (const char* standard : vhdl::kStandards) {
    input.options = vhdl::options_for(standard);
    failures.push_back(
        vhdl::run_ghdl({{"-c"}, input.options, input.files, {"-e", entity}}, folder_));
    if (failures.back().status == 0) return input;
  }
  throw Error("the design does not compile:\n" +
              vhdl::ghdl_errors(vhdl::in_its_own_standard(failures), names_));
}

Tokens VhdlLibrary::synthesize(const std::string& entity,
                               const std::map<std::string, std::string>& generics,
                               const std::vector<Unit>& foreign, std::vector<Doubt>& doubts) const {
  const std::optional<vhdl::Synthesized> result =
      vhdl::synthesize({entity, generics, folder_, write_copies(entity)}, foreign, names_);
  if (!result) {
    analyse(entity);
    throw Unsupported(fmt::format(
        "a unit that {} does not use, in a file that it does, has an error", in_quotes(entity)));
  }
  doubts.insert(doubts.end(), result->doubts.begin(), result->doubts.end());
  return tokenize(
      fmt::format("`line 1 \"{}\" 0\n{}", names_.add(entity + " (from GHDL)"), result->verilog));
}

}  // namespace lcdsim
