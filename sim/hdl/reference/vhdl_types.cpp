#include "sim/hdl/reference/vhdl_types.h"

#include <algorithm>

#include <fmt/core.h>

#include "models/base/text.h"

namespace lcdsim::reference {
namespace {

using Kind = VhdlType::Kind;

/// Files come in any order, and each pass resolves one more package that uses another's types.
constexpr int kPasses = 4;

}  // namespace

VhdlTypes::VhdlTypes(const std::vector<VhdlText>& files) {
  const auto add = [&](const char* names, const VhdlType& type) {
    for (const std::string& name : split(names, ' ')) named_[name] = type;
  };
  add("std_logic std_ulogic x01 x01z ux01 ux01z", {Kind::Logic});
  add("bit", {Kind::Bit});
  add("integer natural positive boolean character", {Kind::Discrete});
  add("std_logic_vector std_ulogic_vector signed unsigned u_signed u_unsigned unresolved_signed "
      "unresolved_unsigned sfixed ufixed",
      {Kind::Array, {}, {part_of({Kind::Logic})}, true});
  add("bit_vector", {Kind::Array, {}, {part_of({Kind::Bit})}, true});
  for (const VhdlText& file : files) {
    if (!file.items.contains({"numeric_bit"})) continue;
    add("signed unsigned", named_["bit_vector"]);
  }
  for (int pass = 0; pass < kPasses; ++pass) {
    for (const VhdlText& file : files) {
      for (std::size_t index = 0; index < file.items.size(); ++index) notice(file, index);
    }
  }
}

VhdlType::Part VhdlTypes::part_of(VhdlType type, std::string field) {
  parts_.push_back(std::move(type));
  return {std::move(field), parts_.size() - 1};
}

void VhdlTypes::notice(const VhdlText& file, std::size_t index) {
  const Tokens& items = file.items;
  const bool declares = items[index].is_any({"type", "subtype"}) && items.peek(index + 2).is("is");
  if (!declares) return;
  const std::size_t definition = index + 3;
  const std::size_t end = items.find_end(definition, {";", "units"});
  VhdlType type;
  if (items[index].is("subtype")) {
    type = type_of(file, definition, end);
  } else if (items.peek(definition).is("array")) {
    type = array_at(file, definition + 1);
  } else if (items.peek(definition).is("record")) {
    type = record_at(file, definition + 1);
  } else if (items.peek(definition).is_any({"(", "range"}) && items.peek(end).is(";")) {
    type.kind = Kind::Discrete;
  }
  named_[items[index + 1].text] = type;
}

/// An array of several dimensions is written as arrays of arrays are.
VhdlType VhdlTypes::array_at(const VhdlText& file, std::size_t open) {
  const Tokens& items = file.items;
  const std::size_t of = items.after_group(open);
  VhdlType type = type_of(file, of + 1, items.find_end(of, {";"}));
  for (std::size_t at = open; items.peek(at).is_any({"(", ","});
       at = items.find_end(at + 1, {","})) {
    type = {Kind::Array, {}, {part_of(type)}};
  }
  type.is_unconstrained = items.slice(open, of).contains({"<"});
  return type;
}

VhdlType VhdlTypes::record_at(const VhdlText& file, std::size_t first_field) {
  VhdlType record{Kind::Record};
  for (std::size_t at = first_field; at < file.items.size() && !file.items[at].is("end");) {
    const Declaration fields = file.declaration_at(at);
    for (const std::size_t name : fields.names) {
      record.parts.push_back(part_of(type_of(file, fields), file.items[name].text));
    }
    at = fields.end + 1;
  }
  return record;
}

VhdlType VhdlTypes::type_of(const VhdlText& file, std::size_t from, std::size_t to) const {
  const Tokens& items = file.items;
  // The type's name may come after a resolution function and a package's name.
  const std::size_t constraint = std::min(items.find_end(from, {"range"}), to);
  std::size_t name = from;
  while (name + 1 < constraint && !items[name + 1].is("(")) ++name;
  const auto known = named_.find(items.peek(name).text);
  VhdlType type = known == named_.end() ? VhdlType{} : known->second;

  const std::size_t direction = items.find_end(constraint, {"to", "downto", ";"});
  type.left = constraint < to && direction < to ? file.span(constraint + 1, direction)
                                                : items.peek(name).text + "'left";
  if (name + 1 < constraint) type.is_unconstrained = false;
  return type;
}

bool VhdlTypes::is_vector(const VhdlType& type) const {
  if (type.kind != Kind::Array) return false;
  const Kind element = parts_[type.parts.front().type].kind;
  return element == Kind::Logic || element == Kind::Bit;
}

// NOLINTNEXTLINE(misc-no-recursion): a type's parts are older than it is.
bool VhdlTypes::holds(const VhdlType& type, Kind kind) const {
  bool found = type.kind == kind;
  for (const VhdlType::Part& part : type.parts) found = found || holds(parts_[part.type], kind);
  return found;
}

// NOLINTNEXTLINE(misc-no-recursion)
std::string VhdlTypes::filled(const VhdlType& type, const Levels& levels) const {
  if (type.kind == Kind::Logic) return levels.logic;
  if (type.kind == Kind::Bit) return levels.bit;
  if (type.kind == Kind::Discrete) return type.left;
  if (type.kind == Kind::Other || type.is_unconstrained) return {};
  std::vector<std::string> choices;
  for (const VhdlType::Part& part : type.parts) {
    const std::string value = filled(parts_[part.type], levels);
    if (value.empty()) return {};
    choices.push_back(fmt::format("{} => {}", part.field.empty() ? "others" : part.field, value));
  }
  return '(' + join(choices, ", ") + ')';
}

}  // namespace lcdsim::reference
