#include "sim/hdl/vhdl/tree/instances.h"

#include <algorithm>
#include <cstdlib>
#include <set>
#include <utility>

#include "models/base/text.h"

namespace lcdsim::vhdl {
namespace {

/// An entity that instantiates itself would not end, as the conditions of `generate` are not read.
constexpr std::size_t kMostKindsOfInstance = 1000;

/// What a statement gives to the generic `name` of `unit`, a component or an entity.
Syntax actual_generic(const Syntax& statement, const Syntax& unit, std::string_view name) {
  const std::vector<Syntax> formals = unit.list("generic_chain");
  const std::vector<Syntax> given = statement.list("generic_map_aspect_chain");
  for (std::size_t index = 0; index < given.size() && index < formals.size(); ++index) {
    const Syntax formal = given[index]["formal"] ? given[index]["formal"].object() : formals[index];
    if (formal.name() == name && given[index]["actual"]) return given[index]["actual"];
  }
  for (const Syntax& formal : formals) {
    if (formal.name() == name) return formal["default_value"];
  }
  return {};
}

Instance instantiated(const SyntaxTree& tree, const Syntax& statement, StaticValues values) {
  const Syntax aspect = statement["instantiated_unit"];
  const Syntax unit = (aspect["entity_name"] ? aspect["entity_name"] : aspect).denoted();
  Instance inner{tree.entity(unit.name()), {}};
  for (const Syntax& generic : inner.entity.list("generic_chain")) {
    const Syntax actual = actual_generic(statement, unit, generic.name());
    const Bounds value = values.bounds_of(actual ? actual : generic["default_value"]);
    inner.values.generics[generic] = values.generics[generic] = value;
  }
  return inner;
}

Instance top_instance(const Syntax& top, const std::map<std::string, std::string>& given) {
  Instance instance{top, {}};
  for (const Syntax& generic : top.list("generic_chain")) {
    Bounds value = instance.values.bounds_of(generic["default_value"]);
    for (auto [name, text] : given) {
      if (lowercase(name) != generic.name()) continue;
      text.erase(std::remove(text.begin(), text.end(), '_'), text.end());
      char* end = nullptr;
      const double number = std::strtod(text.c_str(), &end);
      value = *end == '\0' ? Bounds{number, number} : instance.values.bounds_of(generic);
    }
    instance.values.generics[generic] = value;
  }
  return instance;
}

void gather_nodes(const SyntaxTree& tree, Instance& instance) {
  for (const Syntax& unit : tree.units()) {
    if (unit.is("architecture_body") && unit["entity_name"].denoted() == instance.entity) {
      instance.architectures.push_back(unit);
    }
  }
  instance.nodes = instance.architectures;
  instance.nodes.push_back(instance.entity);
  for (std::size_t done = 0; done < instance.nodes.size(); ++done) {
    const std::vector<Syntax> children = instance.nodes[done].children();
    instance.nodes.insert(instance.nodes.end(), children.begin(), children.end());
  }
}

}  // namespace

std::vector<Instance> instances_below(const SyntaxTree& tree, const Syntax& top,
                                      const std::map<std::string, std::string>& generics) {
  std::vector<Instance> instances = {top_instance(top, generics)};
  std::set<std::pair<Syntax, std::map<Syntax, Bounds>>> known;
  for (std::size_t done = 0; done < instances.size(); ++done) {
    if (done == kMostKindsOfInstance) throw Unsupported("an entity instantiates itself");
    gather_nodes(tree, instances[done]);
    const Instance outer = instances[done];
    for (const Syntax& node : outer.nodes) {
      if (!node.is("component_instantiation_statement")) continue;
      Instance inner = instantiated(tree, node, outer.values);
      if (inner.entity && known.emplace(inner.entity, inner.values.generics).second) {
        instances.push_back(std::move(inner));
      }
    }
  }
  return instances;
}

}  // namespace lcdsim::vhdl
