#include "sim/hdl/reference/vhdl_power_up.h"

#include <algorithm>
#include <set>

#include <fmt/core.h>

#include "sim/hdl/vhdl/items.h"

namespace lcdsim::reference {
namespace {

/// The signals that a file assigns to as a whole.
struct Targets {
  std::set<std::string> wires;  ///< It follows an expression, outside any process.
  std::set<std::string> held;   ///< It is assigned in a way that may keep a value.
};

Targets targets_of(const Tokens& items) {
  Targets targets;
  bool in_process = false;
  for (std::size_t index = 1; index < items.size(); ++index) {
    if (items[index].is("process")) in_process = !items[index - 1].is("end");
    const bool opens_statement = items[index - 1].is_any(
        {";", ":", ">", "begin", "then", "else", "loop", "generate", "select"});
    const std::size_t arrow = index + 1;
    if (!opens_statement || !items.peek(arrow).is("<") || !items.peek(arrow + 1).is("=")) continue;
    const std::string& name = items[index].text;
    const Tokens value = items.slice(arrow, items.find_end(arrow, {";"}));
    const auto count = [&](const char* word) {
      return std::count_if(value.begin(), value.end(),
                           [&](const Token& one) { return one.is(word); });
    };
    const bool always_assigns = items[index - 1].is("select") || count("when") == count("else");
    const bool is_wire =
        !in_process && always_assigns && !value.contains({"unaffected", "after", name});
    (is_wire ? targets.wires : targets.held).insert(name);
  }
  return targets;
}

class PowerUp {
 public:
  PowerUp(const VhdlText& file, VhdlTypes types, bool is_seeded)
      : file_(file),
        types_(std::move(types)),
        targets_(targets_of(file.items)),
        is_seeded_(is_seeded) {}

  std::string run() {
    const Tokens& items = file_.items;
    for (std::size_t index = 0; index < items.size(); ++index) {
      types_.notice(file_, index);
      if (file_.names_entity(index)) {
        for (const Declaration& port : file_.interface_of(index, "port")) {
          if (!port.mode.empty() && port.mode != "in") initialise(port, "");
        }
      }
      // What stands in brackets is a port or a parameter, and after a colon an attribute's class.
      if (items[index].is("(")) index = items.after_group(index) - 1;
      const bool declares = items[index].is_any({"signal", "variable"}) &&
                            !items.peek(index - 1).is_any({":", "shared"});
      if (declares) initialise(file_.declaration_at(index + 1), items[index].text);
    }
    return result_ + file_.text.substr(done_);
  }

 private:
  /// Empty for a name that needs none.
  std::string value_of(const std::string& name, const Declaration& declaration) const {
    const VhdlType type = types_.type_of(file_, declaration);
    const bool has_bits = is_seeded_ && types_.holds(type, VhdlType::Kind::Bit);
    if (!types_.holds(type, VhdlType::Kind::Logic) && !has_bits) return {};
    const bool is_held = targets_.held.count(name) != 0;
    // An inout's own initial value is a driver where the entity has none.
    if (declaration.mode == "inout" && !is_held) return types_.filled(type, {"'Z'", "'0'"});
    // From '0' to its first value a wire could have a rising edge, which it has not from 'U'.
    if (targets_.wires.count(name) != 0 && !is_held) return {};
    if (!is_seeded_) return types_.filled(type, {"'0'", "'0'"});
    return types_.filled(type, {"work.lcdsim_noise.random_level", "work.lcdsim_noise.random_bit"});
  }

  /// Each name of `a, b : T` gets a declaration of its own, which opens with `keyword`.
  void initialise(const Declaration& declaration, const std::string& keyword) {
    if (declaration.has_value() || declaration.end >= file_.items.size()) return;
    const std::string type = file_.span(declaration.type, declaration.type_end);
    for (const std::size_t name : declaration.names) {
      std::string value = value_of(file_.items[name].text, declaration);
      if (!value.empty()) value.insert(0, " := ");
      if (name == declaration.names.back()) {
        replace(offset_of(file_.items[declaration.end]), 0, value);
      } else {
        replace(offset_of(file_.items[name + 1]), 1,
                fmt::format(" : {} {}{}; {} ", declaration.mode, type, value, keyword));
      }
    }
  }

  void replace(std::size_t offset, std::size_t length, const std::string& with) {
    result_ += file_.text.substr(done_, offset - done_) + with;
    done_ = offset + length;
  }

  const VhdlText& file_;
  VhdlTypes types_;
  Targets targets_;
  bool is_seeded_;
  std::string result_;
  std::size_t done_ = 0;
};

}  // namespace

std::string with_power_up_values(const VhdlText& file, VhdlTypes types, bool is_seeded) {
  return PowerUp(file, std::move(types), is_seeded).run();
}

std::string noise_package_body(int seed) {
  constexpr int kLargestUniformSeed = 2'147'483'398;
  return fmt::format(R"(
package body lcdsim_noise is
  shared variable first, second : positive := {};
  impure function random_bit return bit is
    variable number : real;
  begin
    ieee.math_real.uniform(first, second, number);
    return bit'val(integer(number * 1.0e6) mod 2);
  end function;
  impure function random_level return std_ulogic is
  begin
    return to_stdulogic(random_bit);
  end function;
end package body;
)",
                     seed % kLargestUniformSeed + 1);
}

}  // namespace lcdsim::reference
