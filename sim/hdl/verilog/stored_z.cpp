#include "sim/hdl/verilog/stored_z.h"

#include <algorithm>
#include <cstdlib>
#include <map>
#include <utility>

#include <fmt/core.h>

#include "models/base/text.h"
#include "sim/hdl/verilog/assignment.h"
#include "sim/hdl/verilog/declaration.h"
#include "sim/hdl/verilog/instance.h"
#include "sim/hdl/verilog/token_edits.h"

namespace lcdsim {
namespace {

using Kind = Assignment::Kind;

bool has_z(const Token& token) {
  if (token.kind != Token::Kind::Number) return false;
  return token.text.find_first_of("zZ?") != std::string::npos;
}

bool is_compared(const Tokens& tokens, std::size_t index) {
  const auto compares = [](const Token& token) {
    return token.is_any({"==", "!=", "===", "!==", "==?", "!=?"});
  };
  return compares(tokens.peek(index - 1)) || compares(tokens.peek(index + 1));
}

/// A literal such as 8'hZ5 in binary, with `level` for each Z.
std::string with_z_as(const std::string& literal, char level) {
  const std::size_t tick = literal.find('\'');
  const std::string text = lowercase(literal.substr(tick + 1));
  if (text == "z") return {'\'', level};
  const std::size_t base = text.find_first_of("bodh");
  const int digit_bits = text[base] == 'h' ? 4 : text[base] == 'o' ? 3 : 1;
  std::string bits;
  for (const char digit : text.substr(base + 1)) {
    if (digit == '_' || digit == ' ') continue;
    const std::size_t value = std::string_view("0123456789abcdef").find(digit);
    for (int bit = digit_bits - 1; bit >= 0; --bit) {
      const bool one = value != std::string_view::npos && (value >> bit & 1) != 0;
      bits += digit == 'z' || digit == '?' ? 'z' : one ? '1' : '0';
    }
  }
  constexpr long kUnsized = 32;
  constexpr long kWidest = 1 << 16;
  const auto width = static_cast<std::size_t>(
      tick == 0 ? kUnsized : std::clamp(std::atol(literal.c_str()), 1L, kWidest));
  bits.insert(0, width, bits[0] == 'z' ? 'z' : '0');
  std::replace(bits.begin(), bits.end(), 'z', level);
  return fmt::format("{}'b{}", width, bits.substr(bits.size() - width));
}

std::string rail(const std::string& name, char level) {
  return fmt::format("{}_lcdsim_z{}", name, level);
}

/// A function's tokens, as indices into its module's.
struct Function {
  std::size_t begin = 0;
  std::size_t name = 0;
  std::size_t end = 0;  ///< After its `endfunction`.
};

std::vector<Function> find_functions(const Tokens& module) {
  std::vector<Function> functions;
  for (std::size_t index = 0; index < module.size(); ++index) {
    if (!module[index].is("function")) continue;
    const std::size_t end = module.find_end(index, {"endfunction"}) + 1;
    functions.push_back(
        {index, module.find_end(index, {"(", ";"}) - 1, module.peek(end).is(":") ? end + 2 : end});
  }
  return functions;
}

class RailWriter {
 public:
  RailWriter(const Tokens& module, const FloatingSignals& signals, std::vector<Doubt>& doubts)
      : module_(module),
        signals_(signals),
        doubts_(doubts),
        assignments_(find_assignments(module)),
        declarations_(find_declarations(module)),
        functions_(find_functions(module)) {}

  TokenEdits run(const PlainOutputs& outputs) {
    survey();
    rename_low_rails();
    for (const std::string& name : held_) declare_rails(name);
    for (const Assignment& assignment : assignments_) rewrite(assignment);
    buffer_partial_outputs(outputs);
    for (const Function& function : functions_) {
      if (twinned_.count(module_[function.name].name()) != 0) add_twin(function);
    }
    for (const std::string& name : read_nets_) declare_high_rail_of_net(name);
    return std::move(edits_);
  }

 private:
  void doubt(const Token& place, const std::string& form) {
    doubts_.push_back({place.file, place.line, form});
  }

  const Declaration* declaration(const std::string& name) const {
    return declaration_of(name, module_, declarations_);
  }

  void survey() {
    for (const Declaration& one : declarations_) {
      if (!one.direction.empty()) ports_.insert(module_[one.name].name());
      if (one.storage == Declaration::Storage::PulledWire) levels_.insert(module_[one.name].name());
      if (one.direction == "inout") levels_.insert(module_[one.name].name());
    }
    levels_.insert(signals_.pulled.begin(), signals_.pulled.end());
    for (const std::string& name : signals_.held) {
      if (declaration(name) != nullptr) {
        held_.insert(name);
      } else {
        doubt(module_[0],
              fmt::format("a Z in {}, which has no plain declaration", in_quotes(name)));
      }
    }
    for (const Assignment& assignment : assignments_) {
      if (assignment.kind != Kind::Parameter || !has_literal(assignment.equals, assignment.end))
        continue;
      constants_[assignment.targets[0]] = {assignment.equals + 1, assignment.end};
    }
    for (std::size_t known = SIZE_MAX; std::exchange(known, twinned_.size()) != twinned_.size();) {
      for (const Function& function : functions_) {
        if (returns_z(function)) twinned_.insert(module_[function.name].name());
      }
    }
    for (const std::string& name : held_) check_source(name);
  }

  /// The tree knows of a Z that the tokens do not show, if it comes in a parameter, for example.
  void check_source(const std::string& name) {
    const auto brings_z = [&](const Assignment& assignment) {
      const bool is_target =
          std::count(assignment.targets.begin(), assignment.targets.end(), name) != 0;
      return is_target && (has_literal(assignment.equals, assignment.end) ||
                           has_floating_name(assignment.equals, assignment.end));
    };
    if (std::any_of(assignments_.begin(), assignments_.end(), brings_z)) return;
    doubt(module_[declaration(name)->name],
          "a Z that comes to " + in_quotes(name) + " in an unusual way");
  }

  bool is_signal(std::size_t index) const {
    return module_[index].is_word() && !module_.peek(index - 1).is(".");
  }

  bool has_literal(std::size_t from, std::size_t to) const {
    for (std::size_t index = from; index < to; ++index) {
      if (has_z(module_[index]) && !is_compared(module_, index)) return true;
    }
    return false;
  }

  bool has_name_in(std::size_t from, std::size_t to, const std::set<std::string>& names) const {
    for (std::size_t index = from; index < to; ++index) {
      if (is_signal(index) && names.count(module_[index].name()) != 0) return true;
    }
    return false;
  }

  bool has_floating_name(std::size_t from, std::size_t to) const {
    const auto is_constant = [&](const Token& token) {
      return constants_.count(token.name()) != 0;
    };
    const Tokens tokens = module_.slice(from, to);
    return has_name_in(from, to, held_) || has_name_in(from, to, signals_.resolved) ||
           has_name_in(from, to, twinned_) ||
           std::any_of(tokens.begin(), tokens.end(), is_constant);
  }

  /// The values that a function assigns or returns, as ranges of tokens.
  std::vector<std::pair<std::size_t, std::size_t>> values_in(const Function& function) const {
    std::vector<std::pair<std::size_t, std::size_t>> values;
    for (std::size_t index = function.name; index < function.end; ++index) {
      if (!module_.peek(index).is_any({"=", "return"})) continue;
      values.emplace_back(index + 1, module_.find_end(index, {";"}));
      index = values.back().second;
    }
    return values;
  }

  bool returns_z(const Function& function) const {
    const auto values = values_in(function);
    return std::any_of(values.begin(), values.end(), [&](const auto& value) {
      return has_literal(value.first, value.second) || has_floating_name(value.first, value.second);
    });
  }

  /// A signal is its own low rail, unless it is a port, which must really float.
  std::string rail_of(const Token& signal, char level) const {
    const bool is_own = level == '0' && ports_.count(signal.name()) == 0;
    return (is_own ? signal.text : rail(signal.text, level)) + ' ';
  }

  /// Reading an inout gives the level on its wire, and not what the module drives.
  bool reads_rails(std::size_t index) const {
    const std::string name = module_[index].name();
    return is_signal(index) && held_.count(name) != 0 && levels_.count(name) == 0;
  }

  /// An expression with `level` for each Z.
  // NOLINTNEXTLINE(misc-no-recursion): a constant is entered only from outside any.
  std::string value_on_rail(std::size_t from, std::size_t to, char level,
                            bool in_constant = false) {
    Tokens tokens = module_.slice(from, to);
    for (std::size_t index = from; index < to; ++index) {
      Token& token = tokens[index - from];
      const std::string name = is_signal(index) ? token.name() : "";
      const auto constant = constants_.find(name);
      const char read = is_compared(module_, index) ? '0' : level;
      if (reads_rails(index)) {
        token.text = rail_of(token, read);
      } else if (is_compared(module_, index)) {
        continue;
      } else if (has_z(token)) {
        token.text = with_z_as(token.text, level);
      } else if (constant != constants_.end() && !in_constant) {
        token.text =
            '(' + value_on_rail(constant->second.first, constant->second.second, level, true) + ')';
      } else if (level == '1' && twinned_.count(name) != 0) {
        token.text = rail(token.text, '1');
      } else if (level == '1' && signals_.resolved.count(name) != 0 &&
                 signals_.pulled.count(name) == 0) {
        read_nets_.insert(name);
        token.text = rail(token.text, '1');
      }
    }
    return spelled(tokens);
  }

  std::string assignment_on_rail(const Assignment& assignment, char level) {
    Tokens target = module_.slice(assignment.begin, assignment.equals + 1);
    int depth = 0;
    for (Token& token : target) {
      depth += static_cast<int>(token.is("[")) - static_cast<int>(token.is("]"));
      if (depth == 0 && held_.count(token.name()) != 0) token.text = rail_of(token, level);
    }
    return spelled(target) + ' ' + value_on_rail(assignment.equals + 1, assignment.end, level);
  }

  /// What reads a held port reads its low rail, so that it sees what `=` has just put there. What
  /// waits for a change of a held signal also wakes when that goes from 0 to Z.
  void rename_low_rails() {
    std::set<std::size_t> declared;
    for (const Declaration& one : declarations_) declared.insert(one.name);
    std::size_t events_end = 0;
    for (std::size_t index = module_.find_end(0, {";"}); index < module_.size(); ++index) {
      const Token& token = module_[index];
      if (token.is("(") && module_[index - 1].is("@")) events_end = module_.after_group(index);
      if (!reads_rails(index) || declared.count(index) != 0) continue;
      const bool is_event = index < events_end && module_[index - 1].is_any({"(", ",", "or"}) &&
                            module_.peek(index + 1).is_any({")", ",", "or"});
      edits_.replace(index, index + 1,
                     rail_of(token, '0') + (is_event ? "or " + rail_of(token, '1') : ""));
    }
  }

  void declare_rails(const std::string& name) {
    const Declaration& declared = *declaration(name);
    const Token& signal = module_[declared.name];
    const std::string low = rail_of(signal, '0');
    const std::string high = rail_of(signal, '1');
    edits_.insert(declared.end, declared.of_twin(high) + ';');
    if (ports_.count(name) == 0) return;
    edits_.insert(declared.end, declared.of_twin(low) + ';' + driver(signal.text, low, high));
  }

  std::string driver(const std::string& net, const std::string& low, const std::string& high) {
    return fmt::format(" bufif1 _lcdsim_driver{3} [$bits({0} ) - 1:0] ({0} , {1} , {1} ~^ {2} );",
                       net, low, high, drivers_++);
  }

  /// Verilator copies a net's enables to another that can float, and the pull-up does the rest.
  void declare_high_rail_of_net(const std::string& name) {
    const Declaration* const declared = declaration(name);
    if (declared == nullptr)
      doubt(module_[0], fmt::format("a Z in {}, which has no plain declaration", in_quotes(name)));
    edits_.insert(
        declared == nullptr ? module_.size() - 1 : declared->end,
        fmt::format(
            "tri1 [($bits({0} ) > 1 ? $left({0} ) : 0):($bits({0} ) > 1 ? $right({0} ) : 0)] {1} ;"
            " assign {1} = {{$bits({0} ){{1'bz}}}}; assign {1} = {0} ;",
            '\\' + name, '\\' + rail(name, '1')));
  }

  void add_twin(const Function& function) {
    std::string twin;
    std::size_t done = function.begin;
    const auto copy_up_to = [&](std::size_t end) {
      Tokens tokens = module_.slice(done, end);
      for (Token& token : tokens) {
        if (token.text == module_[function.name].text) token.text = rail(token.text, '1');
        if (held_.count(token.name()) != 0) token.text = rail_of(token, '0');
      }
      twin += ' ' + spelled(tokens) + ' ';
    };
    for (const auto& [from, to] : values_in(function)) {
      copy_up_to(from);
      twin += value_on_rail(from, to, '1');
      edits_.replace(from, to, value_on_rail(from, to, '0'));
      done = to;
    }
    copy_up_to(function.end);
    edits_.insert(function.end, twin);
  }

  void rewrite(const Assignment& assignment) {
    const auto count_in = [&](const std::set<std::string>& names) {
      return static_cast<std::size_t>(
          std::count_if(assignment.targets.begin(), assignment.targets.end(),
                        [&](const std::string& name) { return names.count(name) != 0; }));
    };
    if (assignment.kind == Kind::Parameter) return;
    if (count_in(held_) != 0) {
      if (count_in(held_) != assignment.targets.size())
        doubt(module_[assignment.begin], "a Z in a part of a concatenation");
      return rewrite_held(assignment);
    }
    const bool is_net =
        assignment.kind == Kind::Continuous || assignment.kind == Kind::NetDeclaration;
    const bool may_float = count_in(signals_.resolved) != 0 || count_in(levels_) != 0;
    const bool reads_z = has_floating_name(assignment.equals, assignment.end) ||
                         has_name_in(assignment.equals, assignment.end, levels_);
    const bool is_partial = module_.slice(assignment.begin, assignment.equals).contains({"["});
    if (is_net && may_float && (reads_z || is_partial)) rewrite_resolved(assignment);
  }

  std::size_t after_statement_of(const Assignment& assignment) const {
    const std::size_t body = module_.find_end(0, {";"});
    return (assignment.end < body ? body : module_.find_end(assignment.end, {";"})) + 1;
  }

  void rewrite_held(const Assignment& assignment) {
    const std::string low = assignment_on_rail(assignment, '0');
    const std::string high = assignment_on_rail(assignment, '1');
    if (assignment.kind == Kind::Procedural) {
      // With a delay in them, two blocking assignments in a row would wait twice.
      const bool waits =
          module_[assignment.equals].is("=") && module_[assignment.equals + 1].is("#");
      edits_.replace(assignment.begin, assignment.end + 1,
                     fmt::format(waits ? "fork {}; {}; join" : "begin {}; {}; end", high, low));
    } else if (assignment.kind == Kind::Continuous) {
      edits_.replace(assignment.begin, assignment.end, low + ", " + high);
    } else {
      edits_.replace(assignment.equals, assignment.end, "");
      const bool is_net = assignment.kind == Kind::NetDeclaration;
      edits_.insert(
          after_statement_of(assignment),
          fmt::format(is_net ? "assign {}, {};" : "initial begin {}; {}; end", low, high));
    }
  }

  void rewrite_resolved(const Assignment& assignment) {
    const std::string net = spelled(module_.slice(assignment.begin, assignment.equals));
    const std::string low = rail(fmt::format("_{}", assignment.begin), '0');
    const std::string high = rail(fmt::format("_{}", assignment.begin), '1');
    const auto value = [&](char level) {
      return value_on_rail(assignment.equals + 1, assignment.end, level);
    };
    std::string after = fmt::format("wire [$bits({} ) - 1:0] {}, {} = {};{}", net, low, high,
                                    value('1'), driver(net, low, high));
    if (assignment.kind == Kind::Continuous) {
      edits_.replace(assignment.begin, assignment.end, low + " = " + value('0'));
    } else {
      edits_.replace(assignment.equals, assignment.end, "");
      after += fmt::format(" assign {} = {};", low, value('0'));
    }
    const bool is_first = module_[assignment.begin - 1].is("assign");
    add_items(is_first ? assignment.begin - 1 : 0, after_statement_of(assignment), after);
  }

  /// Adds to the item from `begin` to `end`, which may be the whole branch of a generate `if`.
  void add_items(std::size_t begin, std::size_t end, const std::string& items) {
    const bool stands_alone = module_.peek(begin - 1).is_any({")", "else", ":"});
    if (stands_alone) edits_.insert(begin, "begin");
    edits_.insert(end, stands_alone ? items + " end" : items);
  }

  void buffer_partial_outputs(const PlainOutputs& outputs) {
    if (levels_.empty() && signals_.resolved.empty()) return;
    std::set<std::string> modules;
    for (const auto& [name, ports] : outputs) modules.insert(name);
    for (const PortConnection& one : find_connections(module_, modules)) {
      const bool may_float = has_name_in(one.begin, one.end, signals_.resolved) ||
                             has_name_in(one.begin, one.end, levels_);
      const Tokens net = module_.slice(one.begin, one.end);
      if (!may_float || !net.contains({"["}) || outputs.at(one.module).count(one.port) == 0)
        continue;
      const std::string wire = rail(fmt::format("_{}", one.begin), '0');
      edits_.replace(one.begin, one.end, wire);
      add_items(one.statement, one.statement_end,
                fmt::format("wire [$bits({} ) - 1:0] {};{}", spelled(net), wire,
                            driver(spelled(net), wire, wire)));
    }
  }

  const Tokens& module_;
  const FloatingSignals& signals_;
  std::vector<Doubt>& doubts_;
  std::vector<Assignment> assignments_;
  std::vector<Declaration> declarations_;
  std::vector<Function> functions_;
  std::set<std::string> ports_;
  std::set<std::string> held_;
  std::set<std::string> levels_;   ///< Inouts and pulled nets, of which Verilator would copy the Z.
  std::set<std::string> twinned_;  ///< The functions that get a twin for the high rail.
  std::set<std::string> read_nets_;  ///< The resolved nets whose high rail is read.
  /// The parameters with a Z in their value, and where that value stands.
  std::map<std::string, std::pair<std::size_t, std::size_t>> constants_;
  int drivers_ = 0;
  TokenEdits edits_;
};

}  // namespace

void rewrite_stored_z(Tokens& module, const FloatingSignals& signals, const PlainOutputs& outputs,
                      std::vector<Doubt>& doubts) {
  const TokenEdits edits = RailWriter(module, signals, doubts).run(outputs);
  edits.apply(module);
}

std::set<std::string> rails_of(const std::string& name, bool is_port) {
  return {is_port ? rail(name, '0') : name, rail(name, '1')};
}

}  // namespace lcdsim
