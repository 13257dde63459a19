#include "sim/hdl/vhdl/tree/survey.h"

#include "models/base/text.h"
#include "sim/hdl/vhdl/tree/forms.h"
#include "sim/hdl/vhdl/tree/instances.h"
#include "sim/hdl/vhdl/tree/left_values.h"

namespace lcdsim::vhdl {
namespace {

SourcePlace place_of(const Syntax& node) {
  return {std::string(node.text("file")), node.line(), node.column()};
}

void survey_ports(const Instance& top, Survey& found) {
  for (const Syntax& port : top.entity.list("port_chain")) {
    PortRange& known = found.context.ports.emplace_back(PortRange{lowercase(port.name())});
    const Syntax base = port["type"].base_type();
    const Syntax element = base["element_subtype"].base_type();
    const bool is_vector = base.list("index_subtype_list").size() == 1 && element.is_standard() &&
                           element.is("enumeration_type_definition") &&
                           element["type_declarator"].name() != "character";
    if (!is_vector) continue;
    const StaticRange range = top.values.range_of(port["type"]);
    known = {known.name, range.left, range.right, range.ascends};
    if (!range.left && !range.right) found.doubts.push_back(port.doubt("a port with such a range"));
  }
}

void survey_declaration(const Syntax& node, const Instance& instance, Survey& found) {
  const bool is_port =
      node.is("interface_signal_declaration") &&
      !node.within({"component_declaration", "function_declaration", "procedure_declaration"});
  const bool is_variable = node.is("variable_declaration");
  if (!is_port && !is_variable && !node.is("signal_declaration")) return;
  const SourcePlace place = place_of(node);
  found.declarations[std::string(instance.entity.name())].emplace(node.name(), place);
  if (is_variable) found.context.variables.emplace(node.name());
  // Synthesis starts a variable as the standard says.
  if (is_variable || node["default_value"] || node.text("mode") == "in") return;
  const std::optional<std::string> value = left_value(node["type"], instance.values);
  if (!value || found.left_values.emplace(place, *value).first->second != *value) {
    found.doubts.push_back(node.doubt("a signal with no initial value, whose range may vary"));
  }
}

}  // namespace

Survey survey(const std::string& xml, const std::string& entity,
              const std::map<std::string, std::string>& generics) {
  const SyntaxTree tree(xml);
  const Syntax top = tree.entity(lowercase(entity));
  if (!top) throw Unsupported("GHDL's parse tree lacks the entity " + in_quotes(entity));
  const std::vector<Instance> instances = instances_below(tree, top, generics);
  Survey found;
  survey_ports(instances.at(0), found);
  for (const Instance& instance : instances) {
    found.declarations[std::string(instance.entity.name())][""] = place_of(instance.entity);
    const std::vector<Doubt> doubts = doubted_forms(instance);
    found.doubts.insert(found.doubts.end(), doubts.begin(), doubts.end());
    for (const Syntax& node : instance.nodes) survey_declaration(node, instance, found);
  }
  return found;
}

}  // namespace lcdsim::vhdl
