#include "sim/hdl/verilog/stored_z.h"

#include <algorithm>
#include <cstdlib>
#include <map>
#include <set>

#include <fmt/core.h>

#include "models/base/text.h"
#include "sim/hdl/verilog/assignment.h"

namespace lcdsim {
namespace {

using Kind = Assignment::Kind;

bool has_z(const Token& token) {
  return token.kind == Token::Kind::Number && token.text.find_first_of("zZ") != std::string::npos;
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
      bits += digit == 'z' ? 'z' : one ? '1' : '0';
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
  return fmt::format("{}_lcdsim_z{} ", name, level);
}

std::set<std::string> inout_ports(const Tokens& module) {
  std::set<std::string> names;
  for (std::size_t index = 0; index < module.size(); ++index) {
    if (!module[index].is("inout")) continue;
    const std::size_t end = module.find_end(index + 1, {";", "input", "output"});
    for (std::size_t name = index; name < end; ++name) {
      if (module.peek(name + 1).is_any({",", ";", ")", "="})) names.insert(module[name].text);
    }
  }
  return names;
}

/// The nets that may have other drivers than one assignment: an instance, or a second assignment.
std::set<std::string> shared_nets(const Tokens& module,
                                  const std::vector<Assignment>& assignments) {
  std::set<std::string> shared = inout_ports(module);
  std::set<std::string> driven;
  for (const Assignment& assignment : assignments) {
    const bool is_whole = assignment.equals == assignment.begin + 1;
    const bool is_net =
        assignment.kind == Kind::Continuous || assignment.kind == Kind::NetDeclaration;
    if (is_net && is_whole && !driven.insert(assignment.targets[0]).second) {
      shared.insert(assignment.targets[0]);
    }
  }
  for (std::size_t index = module.find_end(0, {";"}); index < module.size(); ++index) {
    const Token& before = module[index - 1];
    const bool is_instance =
        before.is_word() && !before.is_any({"if", "case", "casez", "casex", "while", "for"});
    if (!module[index].is("(") || !is_instance) continue;
    for (const Token& token : module.slice(index, module.after_group(index)))
      shared.insert(token.text);
  }
  return shared;
}

class Rewriter {
 public:
  explicit Rewriter(const Tokens& module)
      : module_(module),
        assignments_(find_assignments(module)),
        inouts_(inout_ports(module)),
        shared_(shared_nets(module, assignments_)) {
    find_carriers();
  }

  Tokens run() {
    std::size_t done = 0;
    for (const Assignment& assignment : assignments_) {
      if (assignment.kind == Kind::Parameter || !is_railed(assignment)) continue;
      copy(done, assignment.begin);
      done = rewrite(assignment);
    }
    copy(done, module_.size() - 1);
    for (const std::string& name : railed_) declare_rails(name);
    result_.append(appendix_);
    result_.push_back(module_.back());
    return std::move(result_);
  }

 private:
  /// A process that waits for a change of a signal must also wake when it goes from 0 to Z.
  void copy(std::size_t from, std::size_t to) {
    std::size_t events_end = 0;
    for (std::size_t index = from; index < to; ++index) {
      const Token& token = module_[index];
      if (token.is("(") && module_.peek(index - 1).is("@")) events_end = module_.after_group(index);
      const bool is_event = index < events_end && module_[index - 1].is_any({"(", ",", "or"}) &&
                            module_.peek(index + 1).is_any({")", ",", "or"});
      if (is_event && reads_rails(token)) {
        result_.append(fmt::format(" {} or {}", rail(token.text, '0'), rail(token.text, '1')),
                       token);
      } else {
        result_.push_back(token);
      }
    }
  }

  bool is_railed(const Assignment& assignment) const {
    return std::any_of(assignment.targets.begin(), assignment.targets.end(),
                       [&](const std::string& name) { return railed_.count(name) != 0; });
  }

  /// Reading an inout gives the level on its wire, and not what the module drives.
  bool reads_rails(const Token& token) const {
    return railed_.count(token.text) != 0 && inouts_.count(token.text) == 0;
  }

  bool carries_z(const Assignment& assignment) const {
    for (std::size_t index = assignment.equals; index < assignment.end; ++index) {
      const Token& token = module_[index];
      const bool source = has_z(token) || reads_rails(token) || constants_.count(token.text) != 0;
      if (source && !is_compared(module_, index)) return true;
    }
    return false;
  }

  bool is_left_to_verilator(const Assignment& assignment) const {
    return assignment.kind != Kind::Procedural && shared_.count(assignment.targets.at(0)) != 0;
  }

  bool has_own_z(const Assignment& assignment) const {
    return may_float(module_.slice(assignment.equals, assignment.end));
  }

  void find_carriers() {
    for (std::size_t known = SIZE_MAX; known != railed_.size() + constants_.size();) {
      known = railed_.size() + constants_.size();
      for (const Assignment& assignment : assignments_) {
        if (assignment.kind == Kind::Parameter) {
          if (!has_own_z(assignment)) continue;
          constants_[assignment.targets[0]] = module_.slice(assignment.equals + 1, assignment.end);
        } else if (is_railed(assignment) ||
                   (carries_z(assignment) && !is_left_to_verilator(assignment))) {
          railed_.insert(assignment.targets.begin(), assignment.targets.end());
        }
      }
    }
  }

  void append_on_rail(const Assignment& assignment, char level, Tokens& to) const {
    const auto append = [&](const Token& token, bool keep) {
      to.push_back(token);
      if (has_z(token) && !keep) to.back().text = with_z_as(token.text, level);
    };
    for (std::size_t index = assignment.begin; index < assignment.end; ++index) {
      const Token& token = module_[index];
      const bool is_target = index < assignment.equals && railed_.count(token.text) != 0;
      if (is_target || (reads_rails(token) && !is_compared(module_, index))) {
        to.append(" " + rail(token.text, level), token);
      } else if (const auto constant = constants_.find(token.text); constant != constants_.end()) {
        for (const Token& part : constant->second) append(part, false);
      } else {
        append(token, is_compared(module_, index));
      }
    }
  }

  void append_both(const Assignment& assignment, std::string_view before, std::string_view between,
                   std::string_view after, Tokens& to) const {
    const Token& place = module_[assignment.begin];
    to.append(before, place);
    append_on_rail(assignment, '0', to);
    to.append(between, place);
    append_on_rail(assignment, '1', to);
    to.append(after, place);
  }

  /// Returns the index of the first token that is still to be copied.
  std::size_t rewrite(const Assignment& assignment) {
    if (assignment.kind == Kind::Procedural) {
      // With a delay in them, two blocking assignments in a row would wait twice.
      const bool waits =
          module_[assignment.equals].is("=") && module_[assignment.equals + 1].is("#");
      append_both(assignment, waits ? " fork " : " begin ", ";", waits ? "; join" : "; end",
                  result_);
      return assignment.end + 1;
    }
    if (assignment.kind == Kind::Continuous) {
      append_both(assignment, "", ",", "", result_);
    } else {
      result_.push_back(module_[assignment.begin]);
      const bool is_net = assignment.kind == Kind::NetDeclaration;
      append_both(assignment, is_net ? " assign " : " initial begin ", is_net ? "," : ";",
                  is_net ? ";" : "; end", appendix_);
    }
    return assignment.end;
  }

  void declare_rails(const std::string& name) {
    result_.append(
        fmt::format(
            " reg [($bits({0} ) > 1 ? $left({0} ) : 0):($bits({0} ) > 1 ? $right({0} ) : 0)]"
            " {1}, {2}; bufif1 {3}[$bits({0} ) - 1:0] ({0} , {1}, {1}~^ {2});",
            name, rail(name, '0'), rail(name, '1'), rail(name, 'b')),
        module_.back());
  }

  const Tokens& module_;
  std::vector<Assignment> assignments_;
  std::set<std::string> inouts_;
  std::set<std::string> shared_;
  std::set<std::string> railed_;
  std::map<std::string, Tokens> constants_;  ///< The parameters with a Z in their value.
  Tokens result_;
  Tokens appendix_;
};

}  // namespace

void rewrite_stored_z(Tokens& module) {
  if (std::any_of(module.begin(), module.end(), has_z)) module = Rewriter(module).run();
}

bool may_float(const Tokens& tokens) {
  return std::any_of(tokens.begin(), tokens.end(), has_z) ||
         tokens.contains({"inout", "bufif0", "bufif1", "notif0", "notif1"});
}

}  // namespace lcdsim
