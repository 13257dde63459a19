#include "sim/hdl/verilog/hierarchy.h"

#include <algorithm>

#include <fmt/core.h>

#include <lcdsim/error.h>

#include "models/base/text.h"
#include "sim/hdl/several_tops.h"

namespace lcdsim {
namespace {

bool has_outputs(const Unit& unit) {
  return !unit.port_list().empty() && unit.tokens.contains({"output", "inout"});
}

/// Vendors' tools write a copy of a module with its ports alone, beside the module itself.
bool is_stub(const Unit& unit) {
  return !unit.tokens.contains(
      {"assign", "always", "always_ff", "always_comb", "always_latch", "initial", "."});
}

bool same_text(const Tokens& one, const Tokens& other) {
  return std::equal(one.begin(), one.end(), other.begin(), other.end(),
                    [](const Token& a, const Token& b) { return a.text == b.text; });
}

bool mentions_package(const Tokens& tokens, const std::string& name) {
  return std::adjacent_find(tokens.begin(), tokens.end(), [&](const Token& a, const Token& b) {
           return a.is(name) && b.is("::");
         }) != tokens.end();
}

bool suggests_lcd(const std::string& port) {
  const std::string name = lowercase(port);
  if (name.find("lcd") != std::string::npos) return true;
  const std::vector<std::string> parts = split(name, '_');
  return std::any_of(parts.begin(), parts.end(), [](const std::string& part) {
    return part == "rs" || part == "sda" || part == "mosi";
  });
}

}  // namespace

Hierarchy::Hierarchy(std::vector<Unit> units) : units_(std::move(units)) {
  std::set<std::string> with_body;
  for (const Unit& unit : units_) {
    if (unit.kind == Unit::Kind::Module && !is_stub(unit)) with_body.insert(unit.name);
  }
  for (std::size_t index = 0; index < units_.size(); ++index) {
    const Unit& unit = units_[index];
    if (unit.kind != Unit::Kind::Module) continue;
    if (is_stub(unit) && with_body.count(unit.name) != 0) continue;
    // A file that is both listed and included gives the same module twice.
    const auto [first, last] = modules_.equal_range(unit.name);
    const auto repeats = [&](const auto& known) {
      return same_text(units_[known.second].tokens, unit.tokens);
    };
    if (std::none_of(first, last, repeats)) modules_.emplace(unit.name, index);
  }
}

std::vector<std::string> Hierarchy::modules() const {
  std::vector<std::string> names;
  for (const auto& [name, index] : modules_) names.push_back(name);
  return names;
}

std::vector<const Unit*> Hierarchy::roots() const {
  std::set<std::string> taken;
  for (const auto& [name, index] : modules_) {
    if (!has_outputs(units_[index])) continue;
    for (const std::string& child : units_[index].instantiated()) {
      if (child != name) taken.insert(child);
    }
  }
  std::vector<const Unit*> found;
  for (const auto& [name, index] : modules_) {
    if (has_outputs(units_[index]) && taken.insert(name).second) found.push_back(&units_[index]);
  }
  return found;
}

std::set<std::string> Hierarchy::words_below(const std::string& top) const {
  std::set<std::string> words = {top};
  for (std::vector<std::string> pending = {top}; !pending.empty();) {
    const auto [first, last] = modules_.equal_range(pending.back());
    pending.pop_back();
    for (auto entry = first; entry != last; ++entry) {
      for (const std::string& child : units_[entry->second].instantiated()) {
        if (words.insert(child).second) pending.push_back(child);
      }
    }
  }
  return words;
}

std::set<std::string> Hierarchy::undefined_below(const std::string& top) const {
  std::set<std::string> words = words_below(top);
  for (const auto& [name, index] : modules_) words.erase(name);
  return words;
}

// NOLINTNEXTLINE(misc-no-recursion): each unit is entered once.
void Hierarchy::add_named_in(const Unit& user, std::set<std::string>& seen,
                             std::vector<Unit>& to) const {
  for (const Unit& unit : units_) {
    const bool is_named =
        (unit.kind == Unit::Kind::Package && mentions_package(user.tokens, unit.name)) ||
        (unit.kind == Unit::Kind::Declaration && user.tokens.contains({unit.name}));
    if (!is_named || !seen.insert(unit.name).second) continue;
    add_named_in(unit, seen, to);
    to.push_back(unit);
  }
}

const Unit& Hierarchy::definition(const std::string& name, const SourceNames& names) const {
  const auto [first, last] = modules_.equal_range(name);
  if (std::next(first) == last) return units_[first->second];
  const Token& one = units_[first->second].tokens.front();
  const Token& other = units_[std::next(first)->second].tokens.front();
  throw Error(printable(names.restore(fmt::format(
      "module '{}' is defined at {}:{} and again, differently, at {}:{}; leave one of them out",
      name, one.file, one.line, other.file, other.line))));
}

std::vector<Unit> Hierarchy::needed_by(const std::string& top, const SourceNames& names) const {
  std::vector<Unit> needed;
  std::set<std::string> seen;
  const auto add = [&](const Unit& unit) {
    add_named_in(unit, seen, needed);
    needed.push_back(unit);
  };
  for (const Unit& unit : units_) {
    if (unit.kind == Unit::Kind::Other) add(unit);
  }
  for (const std::string& name : words_below(top)) {
    if (modules_.count(name) != 0) add(definition(name, names));
  }
  return needed;
}

TopCandidate as_candidate(const Unit& module) {
  const Tokens& tokens = module.tokens;
  bool uses_lcd = false;
  for (std::size_t index = 0; index < tokens.size() && !uses_lcd; ++index) {
    if (index == 0 || tokens[index].is_any({"input", "output", "inout"})) {
      index = std::max(index, tokens.find_end(index, {";"}));
    } else {
      const bool connects_all = tokens[index].is(".") && tokens.peek(index + 1).is("*");
      uses_lcd = connects_all || suggests_lcd(tokens[index].text);
    }
  }
  TopCandidate candidate{module.name, {}};
  if (!uses_lcd) return candidate;
  for (const Token& token : module.port_list()) candidate.port_words.push_back(token.text);
  return candidate;
}

std::string choose_top(const std::vector<TopCandidate>& candidates) {
  if (candidates.empty()) {
    throw Error(
        "the sources have no module with outputs; give the file of the design itself, which "
        "needs no testbench");
  }
  std::vector<std::string> all;
  std::vector<std::string> likely;
  for (const auto& [name, words] : candidates) {
    all.push_back(name);
    if (std::any_of(words.begin(), words.end(), suggests_lcd)) likely.push_back(name);
  }
  const std::vector<std::string>& left = likely.empty() ? all : likely;
  if (left.size() == 1) return left.front();
  throw SeveralTops(left);
}

}  // namespace lcdsim
