#include "sim/hdl/vhdl/netlist/gate_netlist.h"

#include <algorithm>
#include <bitset>
#include <cstdlib>

#include "models/base/text.h"

namespace lcdsim::vhdl {
namespace {

constexpr std::size_t kNowhere = std::string_view::npos;

int number_at(std::string_view text, std::size_t index) {
  return std::atoi(std::string(text.substr(index)).c_str());
}

/// `%3:$o[8]` or, for a port, `\data[7:0]`.
GateNet parse_net(std::string_view text) {
  text = trimmed(text);
  const std::size_t bracket = text.rfind('[');
  if (bracket == kNowhere) return {std::string(text), 1};
  const bool is_range = text.find(':', bracket) != kNowhere;
  return {std::string(text.substr(0, bracket)), number_at(text, bracket + 1) + (is_range ? 1 : 0)};
}

/// The items of a list in brackets.
std::vector<std::string> items_of(std::string_view list) {
  return split(list.substr(1, list.rfind(')') - 1), ',');
}

std::string binary(const std::string& parameter) {
  const char* const digits = parameter.c_str() + parameter.find('=') + 1;
  return std::bitset<32>(std::strtoul(digits, nullptr, 10)).to_string();
}

/// The parameters are 32-bit words, lowest first; in a four-state constant each has a second word
/// that marks its X and Z bits.
std::string constant_bits(const std::string& kind, const std::vector<std::string>& words,
                          int width) {
  const bool four_state = kind == "const_log" || kind == "const_UL32";
  std::string bits;
  for (std::size_t index = 0; index < words.size(); index += four_state ? 2 : 1) {
    std::string word = binary(words[index]);
    const std::string unknown = four_state ? binary(words.at(index + 1)) : std::string();
    for (std::size_t bit = 0; bit < unknown.size(); ++bit) {
      if (unknown[bit] == '1') word[bit] = word[bit] == '1' ? 'x' : 'z';
    }
    bits.insert(0, word);
  }
  char fill = kind == "const_SB32" ? bits.at(0) : '0';
  if (kind == "const_Z") fill = 'z';
  if (kind == "const_X") fill = 'x';
  bits.insert(0, static_cast<std::size_t>(width), fill);
  return bits.substr(bits.size() - static_cast<std::size_t>(width));
}

/// `8'uh2A`, `%3:$o[7:4]`, or `$add #(parameters) (.$a: %1:$o, .$b: \x:$o)`.
void parse_source(std::string_view text, Gate& gate) {
  const int width = gate.outputs.empty() ? 0 : gate.outputs[0].width;
  const std::string head(text.substr(0, text.find(' ')));
  if (const std::size_t tick = head.find("'uh"); tick != kNowhere) {
    gate.kind = "const";
    const char* const digits = head.c_str() + tick + 3;  // A constant of no bits has none.
    gate.bits = constant_bits({}, {std::to_string(std::strtoul(digits, nullptr, 16))}, width);
    return;
  }
  if (ends_with(head, "]")) {
    gate.kind = "extract";
    gate.inputs = {parse_net(head).name};
    gate.offset = number_at(head, head.find_last_of("[:") + 1);
    return;
  }
  gate.kind = head[0] == '$' ? head.substr(1) : head;
  text = trimmed(text.substr(head.size()));
  std::vector<std::string> parameters;
  if (starts_with(text, "#")) {
    const std::size_t end = text.find(')') + 1;
    parameters = items_of(text.substr(1, end - 1));
    for (const std::string& one : parameters)
      gate.parameters.push_back(number_at(one, one.find('=') + 1));
    text = trimmed(text.substr(end));
  }
  if (starts_with(gate.kind, "const_")) {
    gate.bits = constant_bits(gate.kind, parameters, width);
    gate.kind = "const";
  }
  if (text.empty()) return;
  for (const std::string& item : items_of(text)) {
    const std::string_view input = trimmed(item);
    const std::size_t colon = starts_with(input, ".") ? input.find(": ") : kNowhere;
    const std::string_view net = colon == kNowhere ? input : input.substr(colon + 2);
    gate.input_ports.emplace_back(colon == kNowhere ? "" : input.substr(1, colon - 1));
    gate.inputs.emplace_back(net == "?" ? "" : net);
  }
}

void parse_statement(std::string_view text, GateModule& module) {
  const std::size_t assign = text.find(" := ");
  if (starts_with(text, "input ") || starts_with(text, "output ")) {
    const std::size_t name = text.find(' ');
    std::vector<GateNet>& ports = starts_with(text, "input ") ? module.inputs : module.outputs;
    ports.push_back(parse_net(text.substr(name, text.rfind(';') - name)));
    return;
  }
  if (assign == kNowhere) return;  // An instance with no outputs has no effect.
  const std::string_view left = text.substr(0, assign);
  const std::string_view right = text.substr(assign + 4);
  if (left.find(':') == kNowhere) {
    module.drivers[std::string(left)] = right == "?" ? "" : right;
    return;
  }
  Gate& gate = module.gates.emplace_back();
  for (const std::string& net : left[0] == '(' ? items_of(left) : split(left, ',')) {
    gate.outputs.push_back(parse_net(net));
  }
  parse_source(right, gate);
}

}  // namespace

std::vector<GateModule> parse_gate_netlist(std::string_view text) {
  std::vector<GateModule> modules;
  std::string statement;
  for (const std::string& line : split(text, '\n')) {
    statement += trimmed(line);
    if (ends_with(statement, "(") || ends_with(statement, ",")) continue;
    if (starts_with(statement, "module \\")) {
      modules.emplace_back().name = statement.substr(statement.find('\\'));
    } else if (!modules.empty()) {
      parse_statement(statement, modules.back());
    }
    statement.clear();
  }
  return modules;
}

std::vector<UndrivenBits> parse_undriven_bits(std::string_view warnings) {
  std::vector<UndrivenBits> found;
  for (const std::string& line : split(warnings, '\n')) {
    const std::size_t opening = line.find(":warning: no assignment for ");
    const std::vector<std::string> quoted = split(line, '"');
    if (opening == kNowhere || quoted.size() < 2) continue;
    UndrivenBits& bits = found.emplace_back(UndrivenBits{lowercase(quoted[1])});
    const std::size_t offsets = quoted[0].find(" offset", opening);
    if (offsets == kNowhere) continue;
    const std::size_t first = line.find(' ', offsets + 1);
    const std::size_t colon = quoted[0].find(':', first);
    bits.offset = number_at(line, first);
    bits.width = colon == kNowhere ? 1 : number_at(line, colon + 1) - bits.offset + 1;
  }
  return found;
}

}  // namespace lcdsim::vhdl
