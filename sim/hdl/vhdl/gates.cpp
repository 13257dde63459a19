#include "sim/hdl/vhdl/gates.h"

#include <algorithm>
#include <map>

#include <fmt/core.h>

#include "models/base/text.h"

namespace lcdsim {
namespace {

/// {0} to {4} are the inputs. The assignment to the output extends or cuts the value.
const std::map<std::string_view, std::string_view>& templates() {
  static const std::map<std::string_view, std::string_view> kTemplates = {
      {"not", "~{0}"},
      {"neg", "-{0}"},
      {"abs", "$signed({0}) < 0 ? -{0} : {0}"},
      {"and", "{0} & {1}"},
      {"or", "{0} | {1}"},
      {"xor", "{0} ^ {1}"},
      {"nand", "~({0} & {1})"},
      {"nor", "~({0} | {1})"},
      {"xnor", "~({0} ^ {1})"},
      {"red_and", "&{0}"},
      {"red_or", "|{0}"},
      {"red_xor", "^{0}"},
      {"add", "{0} + {1}"},
      {"sub", "{0} - {1}"},
      {"umul", "{0} * {1}"},
      {"udiv", "{0} / {1}"},
      {"umod", "{0} % {1}"},
      {"umin", "{0} < {1} ? {0} : {1}"},
      {"umax", "{0} > {1} ? {0} : {1}"},
      {"smul", "$signed({0}) * $signed({1})"},
      {"sdiv", "$signed({0}) / $signed({1})"},
      {"srem", "$signed({0}) % $signed({1})"},
      // VHDL's mod has the sign of the divisor.
      {"smod",
       "$signed({0}) % $signed({1}) + ($signed({0}) % $signed({1}) != 0 && $signed({0} ^ {1}) < 0 "
       "? $signed({1}) : 0)"},
      {"smin", "$signed({0}) < $signed({1}) ? {0} : {1}"},
      {"smax", "$signed({0}) > $signed({1}) ? {0} : {1}"},
      {"lsl", "{0} << {1}"},
      {"lsr", "{0} >> {1}"},
      {"asr", "$signed({0}) >>> {1}"},
      {"eq", "{0} == {1}"},
      {"ne", "{0} != {1}"},
      {"ult", "{0} < {1}"},
      {"ule", "{0} <= {1}"},
      {"ugt", "{0} > {1}"},
      {"uge", "{0} >= {1}"},
      {"slt", "$signed({0}) < $signed({1})"},
      {"sle", "$signed({0}) <= $signed({1})"},
      {"sgt", "$signed({0}) > $signed({1})"},
      {"sge", "$signed({0}) >= $signed({1})"},
      {"uextend", "{0}"},
      {"sextend", "$signed({0})"},
      {"utrunc", "{0}"},
      {"strunc", "{0}"},
      {"mux2", "{0} ? {2} : {1}"},
      {"mux4", "{0}[1] ? ({0}[0] ? {4} : {3}) : ({0}[0] ? {2} : {1})"},
      {"tri", "{0} ? {1} : 'z"},
  };
  return kTemplates;
}

/// Gates that only name a net. Some have an initial value, which counts if nothing drives them.
bool is_name(std::string_view kind) {
  const std::initializer_list<std::string_view> names = {
      "signal", "isignal", "output", "ioutput", "inout", "iinout", "port", "nop", "enable"};
  return std::find(names.begin(), names.end(), kind) != names.end();
}

/// Its first input selects one of those after the second, one bit each; the second is the default.
std::string one_hot_choice(const std::vector<std::string>& inputs) {
  std::string text;
  for (std::size_t choice = 2; choice < inputs.size(); ++choice) {
    text += fmt::format("{}[{}] ? {} : ", inputs[0], choice - 2, inputs[choice]);
  }
  return text + inputs.at(1);
}

}  // namespace

std::optional<std::string> gate_expression(const Gate& gate,
                                           const std::vector<std::string>& inputs) {
  std::vector<std::string> present;
  std::copy_if(inputs.begin(), inputs.end(), std::back_inserter(present),
               [](const std::string& input) { return !input.empty(); });
  if (gate.kind == "const") return fmt::format("{}'b{}", gate.bits.size(), gate.bits);
  if (starts_with(gate.kind, "concat")) return "{" + join(present, ", ") + "}";
  if (is_name(gate.kind)) return present.empty() ? "'0" : present.front();

  std::vector<std::string> in = inputs;
  constexpr std::size_t kMostInputs = 5;
  if (gate.kind != "pmux") in.resize(kMostInputs);
  std::replace(in.begin(), in.end(), std::string(), std::string("1'b0"));
  if (gate.kind == "pmux") return one_hot_choice(in);
  if (gate.kind == "extract")
    return fmt::format("{}[{} +: {}]", in[0], gate.offset, gate.outputs[0].width);
  const auto found = templates().find(gate.kind);
  if (found == templates().end()) return {};
  return fmt::format(found->second, in[0], in[1], in[2], in[3], in[4]);
}

std::optional<std::string> flip_flop(const Gate& gate, const std::string& output,
                                     const std::vector<std::string>& inputs) {
  const bool has_initial = gate.kind == "idff" || gate.kind == "iadff";
  const std::string initial =
      has_initial ? fmt::format("initial {} = {}; ", output, inputs.back()) : "";
  if (gate.kind == "dff" || gate.kind == "idff") {
    return fmt::format("{}always @({}) {} <= {};", initial, inputs.at(0), output, inputs.at(1));
  }
  if (gate.kind != "adff" && gate.kind != "iadff") return {};
  return fmt::format("{0}always @({1} or posedge {3}) {5} <= {3} ? {4} : {2};", initial,
                     inputs.at(0), inputs.at(1), inputs.at(2), inputs.at(3), output);
}

}  // namespace lcdsim
