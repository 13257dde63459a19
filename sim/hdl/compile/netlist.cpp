#include "sim/hdl/compile/netlist.h"

#include <algorithm>
#include <cstdlib>
#include <map>
#include <string_view>

#include <pugixml.hpp>

#include <lcdsim/error.h>

namespace lcdsim {
namespace {

/// The value of a `<const name="32'sh7">`.
int constant(const pugi::xml_node& node) {
  const std::string text = node.attribute("name").value();
  return static_cast<int>(std::strtoll(text.c_str() + text.find('h') + 1, nullptr, 16));
}

class Types {
 public:
  explicit Types(const pugi::xml_node& table) {
    for (const pugi::xml_node& type : table) by_id_[type.attribute("id").as_int()] = type;
  }

  pugi::xml_node find(const pugi::xml_node& user, const char* attribute) const {
    const auto found = by_id_.find(user.attribute(attribute).as_int());
    return found == by_id_.end() ? pugi::xml_node() : found->second;
  }

  /// Zero for a type that is not made of bits.
  int width(const pugi::xml_node& type) const {  // NOLINT(misc-no-recursion): types nest.
    const std::string_view kind = type.name();
    const std::string_view name = type.attribute("name").value();
    if (kind == "basicdtype") {
      if (name == "real" || name == "string" || name == "event" || name == "chandle") return 0;
      return std::abs(type.attribute("left").as_int() - type.attribute("right").as_int()) + 1;
    }
    if (kind == "structdtype" || kind == "uniondtype") {
      int total = 0;
      for (const pugi::xml_node& member : type) {
        total = kind == "structdtype" ? total + width(member) : std::max(total, width(member));
      }
      return total;
    }
    if (!type || kind == "unpackarraydtype") return 0;
    const pugi::xml_node range = type.child("range");
    const int count =
        range ? std::abs(constant(range.first_child()) - constant(range.last_child())) + 1 : 1;
    return count * width(find(type, "sub_dtype_id"));
  }

 private:
  std::map<int, pugi::xml_node> by_id_;
};

Direction direction_of(std::string_view text) {
  if (text == "input") return Direction::Input;
  if (text == "output") return Direction::Output;
  return text == "inout" ? Direction::Inout : Direction::Unknown;
}

}  // namespace

std::vector<Signal> read_top_ports(const std::filesystem::path& xml) {
  pugi::xml_document document;
  if (!document.load_file(xml.c_str())) throw Error("cannot read Verilator's list of the ports");
  const pugi::xml_node netlist = document.child("verilator_xml").child("netlist");
  const Types types(netlist.child("typetable"));

  std::multimap<int, Signal> by_position;
  const pugi::xml_node top = netlist.find_child_by_attribute("module", "topModule", "1");
  for (const pugi::xml_node& variable : top.children("var")) {
    const pugi::xml_node type = types.find(variable, "dtype_id");
    Signal port;
    port.name = variable.attribute("name").value();
    port.direction = direction_of(variable.attribute("dir").value());
    port.width = types.width(type);
    if (port.direction == Direction::Unknown || port.width == 0) continue;
    port.msb = type.attribute("left").as_int(port.width - 1);
    port.lsb = type.attribute("right").as_int(0);
    by_position.emplace(variable.attribute("pinIndex").as_int(), port);
  }
  std::vector<Signal> ports;
  ports.reserve(by_position.size());
  for (const auto& [position, port] : by_position) ports.push_back(port);
  return ports;
}

}  // namespace lcdsim
