// Reads a Quartus project: the .qpf names a revision, whose .qsf holds Tcl assignments.
#include <lcdsim/error.h>

#include "models/base/text.h"
#include "sim/project/folder_tree.h"
#include "sim/project/listing.h"
#include "sim/project/tcl.h"
#include "sim/support/lists.h"

namespace lcdsim {
namespace {

void take_assignment(const std::string& name, const std::string& value, Listing& listing) {
  const std::vector<std::string> kinds_for_the_chip = {
      "verilog_file", "systemverilog_file", "vhdl_file", "source_file", "verilog_include_file",
      "sdc_file",     "bdf_file",           "ahdl_file", "mif_file",    "hex_file"};
  if (contains(kinds_for_the_chip, name)) listing.files.push_back(value);
  if (name == "top_level_entity") listing.top = value.substr(value.rfind('|') + 1);
  if (name == "verilog_macro") listing.defines.push_back(value);
  if (name == "search_path" || name == "user_libraries")
    append(listing.include_dirs, split(value, ';'));
  if (name == "vhdl_input_version" && ends_with(value, "2008")) listing.is_vhdl_2008 = true;
}

}  // namespace

Listing read_quartus(const std::filesystem::path& qsf) {
  Listing listing;
  listing.top = qsf.stem();  // Quartus's default.
  bool has_assignments = false;
  for (const TclCommand& command : split_tcl(read_project_text(qsf))) {
    const std::string verb = lowercase(command.words.front());
    has_assignments = has_assignments || starts_with(verb, "set_");
    const std::vector<std::string> values = command.operands({"-disable", "-remove"});
    const bool is_off = contains(command.words, "-disable") || contains(command.words, "-remove");
    if (values.empty() || is_off) continue;
    if (verb == "set_global_assignment") {
      take_assignment(lowercase(command.option("-name")), values.front(), listing);
      if (lowercase(command.option("-hdl_version")) == "vhdl_2008") listing.is_vhdl_2008 = true;
    } else if (verb == "set_parameter" && command.option("-to").empty()) {
      listing.parameters.push_back(command.option("-name") + '=' + values.front());
    }
  }
  if (!has_assignments) {
    throw Error(
        printable(qsf.string()) +
        " holds no assignment, so it is no Quartus settings file; name the sources instead");
  }
  return listing;
}

std::string quartus_revision(const std::filesystem::path& qpf) {
  for (const std::string& line : split(read_project_text(qpf), '\n')) {
    const std::vector<std::string> parts = split(line, '"');
    if (parts.size() >= 2 && starts_with(lowercase(trimmed(line)), "project_revision"))
      return parts[1];
  }
  return qpf.stem();
}

}  // namespace lcdsim
