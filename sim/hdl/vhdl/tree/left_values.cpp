#include "sim/hdl/vhdl/tree/left_values.h"

#include <fmt/core.h>

#include "models/base/text.h"

namespace lcdsim::vhdl {
namespace {

// NOLINTBEGIN(misc-no-recursion): a type's parts are older than it is.
class LeftValue {
 public:
  explicit LeftValue(const StaticValues& values) : values_(values) {}

  std::optional<std::string> of(const Syntax& type) {
    const std::string text = spelled(type);
    if (!is_known_) return {};
    return is_zero_ ? "" : text;
  }

 private:
  std::string spelled(const Syntax& type) {
    const Syntax base = type.base_type();
    if (base.is("integer_type_definition")) {
      const std::optional<int> left = values_.range_of(type).left;
      is_known_ = is_known_ && left;
      is_zero_ = is_zero_ && left == 0;
      return std::to_string(left.value_or(0));
    }
    if (base.is("enumeration_type_definition")) return first_literal(type);
    if (base.is("array_type_definition")) {
      std::string text = spelled(type["element_subtype"]);
      for (std::size_t left = base.list("index_subtype_list").size(); left > 0; --left) {
        text = fmt::format("(others => {})", text);
      }
      return text;
    }
    std::vector<std::string> fields;
    for (const Syntax& field : type.list("elements_declaration_list")) {
      fields.push_back(fmt::format("{} => {}", field.name(), spelled(field["type"])));
    }
    return '(' + join(fields, ", ") + ')';
  }

  /// A std_logic starts at '0', as on the board.
  std::string first_literal(const Syntax& type) {
    if (type.base_type()["type_declarator"].name() == "std_ulogic") return "'0'";
    const Syntax left = type["range_constraint"]["left_limit"].denoted();
    const Syntax literal = left.is("character_literal") ? left["named_entity"] : left;
    is_known_ = is_known_ && literal.is("enumeration_literal");
    is_zero_ = is_zero_ && trimmed(literal.text("enum_pos")) == "0";
    return std::string(literal.name());
  }

  const StaticValues& values_;
  bool is_known_ = true;
  bool is_zero_ = true;
};
// NOLINTEND(misc-no-recursion)

}  // namespace

std::optional<std::string> left_value(const Syntax& type, const StaticValues& values) {
  return LeftValue(values).of(type);
}

}  // namespace lcdsim::vhdl
