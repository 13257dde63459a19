// Reads the project files that are XML: Vivado's, ISE's and Gowin's.
#include <algorithm>

#include <fmt/core.h>
#include <lcdsim/error.h>
#include <nlohmann/json.hpp>
#include <pugixml.hpp>

#include "models/base/text.h"
#include "sim/project/folder_tree.h"
#include "sim/project/listing.h"
#include "sim/support/lists.h"

namespace lcdsim {
namespace {

/// The root element, which `document` owns.
pugi::xml_node load_project_xml(pugi::xml_document& document, const std::filesystem::path& file,
                                std::string_view tool) {
  const std::string text = read_project_text(file);
  const pugi::xml_parse_result parsed =
      document.load_buffer(text.data(), text.size(), pugi::parse_default, pugi::encoding_utf8);
  const pugi::xml_node root = document.document_element();
  if (parsed && lowercase(root.name()) == "project") return root;
  const std::string_view before(text.data(),
                                std::min(static_cast<std::size_t>(parsed.offset), text.size()));
  throw Error(fmt::format("{}:{}: this is no {} project ({}); name the sources instead",
                          printable(file.string()),
                          std::count(before.begin(), before.end(), '\n') + 1, tool,
                          parsed ? "it has no <Project>" : lowercase(parsed.description())));
}

std::string vivado_value(pugi::xml_node parent, const char* element, const char* name) {
  return parent.find_child_by_attribute(element, "Name", name).attribute("Val").value();
}

/// $PPRDIR is the project's folder, and $PSRCDIR and $PGENDIR are named after the project.
std::string vivado_path(const std::string& path, const std::string& project) {
  const std::size_t slash = std::min(path.find_first_of("/\\"), path.size());
  const std::string variable = path.substr(0, slash);
  if (variable == "$PPRDIR") return '.' + path.substr(slash);
  if (variable == "$PSRCDIR") return project + ".srcs" + path.substr(slash);
  if (variable == "$PGENDIR") return project + ".gen" + path.substr(slash);
  return path;
}

bool goes_onto_the_chip(pugi::xml_node info) {
  std::vector<std::string> uses;
  for (const pugi::xml_node attribute : info.children("Attr")) {
    if (std::string_view(attribute.attribute("Name").value()) == "UsedIn") {
      uses.emplace_back(attribute.attribute("Val").value());
    }
  }
  const bool is_disabled = vivado_value(info, "Attr", "UserDisabled") == "1" ||
                           vivado_value(info, "Attr", "AutoDisabled") == "1";
  return !is_disabled && uses != std::vector<std::string>{"simulation"};
}

void take_vivado_files(pugi::xml_node set, const std::string& project, Listing& listing) {
  for (const pugi::xml_node file : set.children("File")) {
    const pugi::xml_node info = file.child("FileInfo");
    if (!goes_onto_the_chip(info)) continue;
    const bool is_global = vivado_value(info, "Attr", "IsGlobalInclude") == "1";
    (is_global ? listing.global_headers : listing.files)
        .push_back(vivado_path(file.attribute("Path").value(), project));
    if (ends_with(info.attribute("SFType").value(), "2008")) listing.is_vhdl_2008 = true;
  }
}

void take_vivado_options(pugi::xml_node set, const std::string& project, Listing& listing) {
  const pugi::xml_node config = set.child("Config");
  listing.top = vivado_value(config, "Option", "TopModule");
  for (const pugi::xpath_node& found : config.select_nodes(".//*[@Name]")) {
    const std::string_view kind = found.node().name();
    const std::string name = found.node().attribute("Name").value();
    const std::string value = found.node().attribute("Val").value();
    const std::string setting = value.empty() ? name : fmt::format("{}={}", name, value);
    if (kind == "Verilog_Define") listing.defines.push_back(setting);
    if (kind == "Generic") listing.parameters.push_back(setting);
    if (name == "VerilogDir") listing.include_dirs.push_back(vivado_path(value, project));
  }
}

/// The items of an ISE property, which has any of `separators` between them.
std::vector<std::string> ise_items(std::string value, std::string_view separators) {
  std::replace_if(
      value.begin(), value.end(),
      [&](char letter) { return separators.find(letter) != std::string_view::npos; }, '|');
  std::vector<std::string> items;
  for (const std::string& item : split(value, '|')) {
    if (!trimmed(item).empty()) items.emplace_back(trimmed(item));
  }
  return items;
}

/// The IDE keeps the top, the language and the include path apart from the project file.
void take_gowin_settings(const std::filesystem::path& gprj, Listing& listing) {
  for (const std::string& name : {gprj.stem().string(), std::string("project")}) {
    const auto file = find_in_any_case(gprj.parent_path(), "impl/" + name + "_process_config.json");
    if (!file) continue;
    const auto settings = nlohmann::json::parse(read_project_text(*file), nullptr, false);
    if (!settings.is_object()) continue;
    const auto text_of = [](const nlohmann::json& value) {
      return value.is_string() ? value.get<std::string>() : std::string();
    };
    listing.top = text_of(settings.value("TopModule", nlohmann::json()));
    listing.is_vhdl_2008 =
        ends_with(text_of(settings.value("VHDL_Standard", nlohmann::json())), "2008");
    for (const nlohmann::json& folder : settings.value("IncludePath", nlohmann::json())) {
      listing.include_dirs.push_back(text_of(folder));
    }
    return;
  }
}

}  // namespace

Listing read_vivado(const std::filesystem::path& xpr) {
  pugi::xml_document document;
  const pugi::xml_node root = load_project_xml(document, xpr, "Vivado");
  // A project may have a set of constraints for each of several boards.
  const std::string in_use =
      root.select_node("Runs/Run[@ConstrsSet]").node().attribute("ConstrsSet").value();
  Listing listing;
  for (const pugi::xml_node set : root.child("FileSets").children("FileSet")) {
    const std::string_view type = set.attribute("Type").value();
    const bool is_other_board = !in_use.empty() && in_use != set.attribute("Name").value();
    if (type == "DesignSrcs") take_vivado_options(set, xpr.stem(), listing);
    if (type == "DesignSrcs" || type == "BlockSrcs" || (type == "Constrs" && !is_other_board)) {
      take_vivado_files(set, xpr.stem(), listing);
    }
  }
  return listing;
}

Listing read_ise(const std::filesystem::path& xise) {
  pugi::xml_document document;
  const pugi::xml_node root = load_project_xml(document, xise, "ISE");
  Listing listing;
  for (const pugi::xml_node file : root.child("files").children("file")) {
    const bool is_bench = !file.child("association").empty() &&
                          !file.find_child_by_attribute("xil_pn:name", "Implementation");
    if (!is_bench) listing.files.emplace_back(file.attribute("xil_pn:name").value());
  }
  const auto property = [&](const char* name) {
    const pugi::xml_node node =
        root.child("properties").find_child_by_attribute("xil_pn:name", name);
    return std::string(node.attribute("xil_pn:value").value());
  };
  // "Module|top", or "Architecture|top|rtl".
  const std::vector<std::string> top = split(property("Implementation Top"), '|');
  if (!top.empty()) listing.top = top[top.size() > 1 ? 1 : 0];
  listing.include_dirs = ise_items(property("Verilog Include Directories"), ";");
  listing.defines = ise_items(property("Verilog Macros"), " ");
  listing.parameters = ise_items(property("Generics, Parameters"), " ");
  listing.is_vhdl_2008 = property("VHDL Source Analysis Standard") == "VHDL-200X";
  return listing;
}

Listing read_gowin(const std::filesystem::path& gprj) {
  pugi::xml_document document;
  const pugi::xml_node root = load_project_xml(document, gprj, "Gowin");
  Listing listing;
  for (const pugi::xml_node file : root.child("FileList").children("File")) {
    if (file.attribute("enable").as_bool(true))
      listing.files.emplace_back(file.attribute("path").value());
  }
  take_gowin_settings(gprj, listing);
  return listing;
}

}  // namespace lcdsim
