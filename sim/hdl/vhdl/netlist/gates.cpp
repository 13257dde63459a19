#include "sim/hdl/vhdl/netlist/gates.h"

#include <map>

#include <fmt/core.h>

namespace lcdsim::vhdl {
namespace {

/// {0} and {1} are the inputs. The assignment to the output extends or cuts the value.
const std::map<std::string_view, std::string_view>& templates() {
  static const std::map<std::string_view, std::string_view> kTemplates = {
      {"not", "~{0}"},
      {"neg", "-{0}"},
      {"abs", "$signed({0}) < 0 ? -{0} : {0}"},
      {"and", "{0} & {1}"},
      {"or", "{0} | {1}"},
      {"resolver", "{0} | {1}"},  // A driver that floats is at 0.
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
      {"rol", "{0} << ({1} % $bits({0})) | {0} >> ($bits({0}) - {1} % $bits({0}))"},
      {"ror", "{0} >> ({1} % $bits({0})) | {0} << ($bits({0}) - {1} % $bits({0}))"},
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
  };
  return kTemplates;
}

}  // namespace

std::optional<std::string> gate_expression(std::string_view kind, std::vector<std::string> inputs) {
  const auto found = templates().find(kind);
  if (found == templates().end()) return {};
  inputs.resize(2);
  return fmt::format(found->second, inputs[0], inputs[1]);
}

}  // namespace lcdsim::vhdl
