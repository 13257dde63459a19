#include "sim/hdl/vhdl/library.h"

#include <algorithm>
#include <cstdlib>

#include <fmt/core.h>

#include <lcdsim/error.h>

#include "models/base/text.h"
#include "sim/hdl/embedded_files.h"
#include "sim/hdl/tools/verilator.h"
#include "sim/hdl/vhdl/registers.h"
#include "sim/hdl/vhdl/rewrite.h"
#include "sim/support/files.h"

namespace lcdsim {
namespace {

constexpr std::size_t kMessageLines = 12;
constexpr const char* kOtherWay =
    "\nVHDL that only a simulator takes can be checked by its waveform: lcdsim check";

bool is_testbench(const VhdlFile& file) {
  return !file.entities.empty() && file.packages.empty() &&
         std::all_of(file.entities.begin(), file.entities.end(),
                     [](const EntityOutline& entity) { return entity.port_order.empty(); });
}

/// GHDL's errors, each with its line of source, without its notes and any report of its own crash.
std::vector<std::string> errors_of(const Completion& failed) {
  std::vector<std::string> lines;
  bool wanted = true;
  for (const std::string& line : split(failed.err, '\n')) {
    if (starts_with(line, "*****")) break;
    if (starts_with(line, "lcdsim_source_")) {
      wanted =
          line.find(":note:") == std::string::npos && line.find(":warning:") == std::string::npos;
    }
    if (wanted && !trimmed(line).empty()) lines.push_back(line);
  }
  return lines;
}

/// How far GHDL got: of two standards, the right one has the fewer complaints.
bool is_closer(const Completion& one, const Completion& other) {
  return errors_of(one).size() < errors_of(other).size();
}

std::string ghdl_errors(const Completion& failed, const SourceNames& names) {
  std::vector<std::string> lines = errors_of(failed);
  lines.resize(std::min(lines.size(), kMessageLines));
  for (std::string& line : lines) {
    if (const std::size_t at = line.find(".vhd:"); at != std::string::npos) line.erase(at, 4);
    line = printable(names.restore(line));
  }
  if ((failed.out + failed.err).find("GHDL Bug occurred") != std::string::npos) {
    lines.emplace_back("GHDL itself crashed on this design");
  }
  return join(lines, "\n");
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

bool VhdlLibrary::has_ignored_delays() const {
  return std::any_of(files_.begin(), files_.end(),
                     [](const auto& file) { return file.second.has_after; });
}

std::vector<std::string> VhdlLibrary::write_copies() const {
  std::set<std::string> packages;
  for (const auto& [alias, file] : files_)
    packages.insert(file.packages.begin(), file.packages.end());
  std::vector<std::string> copies;
  if (packages.insert("vcomponents").second) {
    write_file(folder_ / copies.emplace_back("vcomponents.vhd"),
               design_support_files().at("vcomponents.vhd"));
  }
  for (const auto& [alias, file] : files_) {
    write_file(folder_ / copies.emplace_back(alias + ".vhd"),
               rewritten_for_ghdl(file.text, packages));
  }
  return copies;
}

GhdlInput VhdlLibrary::analyse(const std::string& entity) const {
  GhdlInput input{{}, write_copies()};
  std::vector<Completion> failures;
  for (const char* standard : {"--std=93c", "--std=08"}) {
    input.options = {standard, "-fsynopsys", "-fexplicit", "-frelaxed"};
    std::vector<std::string> words = {find_tool("ghdl", "ghdl").string(), "-c"};
    words.insert(words.end(), input.options.begin(), input.options.end());
    words.insert(words.end(), input.files.begin(), input.files.end());
    words.insert(words.end(), {"-e", entity});
    failures.push_back(run_tool({words, folder_}));
    if (failures.back().status == 0) return input;
  }
  const Completion& closest = *std::min_element(failures.begin(), failures.end(), is_closer);
  throw Error("the design does not compile:\n" + ghdl_errors(closest, names_));
}

Tokens VhdlLibrary::synthesize(const std::string& entity,
                               const std::map<std::string, std::string>& generics,
                               const std::vector<Unit>& foreign) const {
  for (const auto& [alias, file] : files_) {
    if (!file.side_effect) continue;
    throw Error(fmt::format(
        "{}:{}: GHDL's synthesis loses a signal assignment in a function; use a procedure{}",
        printable(names_.restore(alias)), *file.side_effect, kOtherWay));
  }
  // -dm keeps arrays as registers: GHDL 2.0 often crashes while making memories of them.
  std::vector<std::string> words = split(
      "ghdl --synth --std= --out=raw --disp-noid --disp-noinline -dm --latches --no-formal "
      "-fsynopsys -fexplicit -frelaxed",
      ' ');
  words[0] = find_tool("ghdl", "ghdl").string();
  for (const auto& [name, value] : generics) {
    const bool quoted = value.size() > 1 && value.front() == '"' && value.back() == '"';
    words.push_back(
        fmt::format("-g{}={}", name, quoted ? value.substr(1, value.size() - 2) : value));
  }
  for (const std::string& copy : write_copies()) words.push_back(copy);
  words.insert(words.end(), {"-e", entity});

  std::vector<Completion> failures;
  for (const char* standard : {"--std=93c", "--std=08"}) {
    words[2] = standard;
    const Completion done = run_tool({words, folder_});
    if (done.status != 0) {
      failures.push_back(done);
      continue;
    }
    std::vector<GateModule> modules = parse_gate_netlist(done.out);
    for (GateModule& module : modules) infer_missed_registers(module);
    EntityOutline outline = *find(entity);
    outline.name = entity;
    return tokenize(fmt::format("`line 1 \"{}\" 0\n{}", names_.add(entity + " (from GHDL)"),
                                translate_netlist(modules, outline, foreign)));
  }
  const Completion& closest = *std::min_element(failures.begin(), failures.end(), is_closer);
  throw Error("GHDL cannot synthesize the design:\n" + ghdl_errors(closest, names_) + kOtherWay);
}

}  // namespace lcdsim
