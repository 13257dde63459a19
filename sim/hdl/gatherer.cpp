#include "sim/hdl/gatherer.h"

#include <algorithm>
#include <set>

#include <lcdsim/error.h>

#include "models/base/text.h"
#include "sim/hdl/embedded_files.h"
#include "sim/hdl/verilog/program.h"

namespace lcdsim {

Gatherer::Gatherer(const Sources& sources, const std::filesystem::path& scratch, SourceNames& names)
    : sources_(sources),
      scratch_(scratch),
      names_(names),
      verilog_(sources, scratch, names),
      vhdl_(scratch, names) {
  for (const SourceText& text : sources.texts) verilog_.add(text);
  for (const std::filesystem::path& file : sources.files) {
    if (is_vhdl(file)) {
      vhdl_.add(file);
    } else {
      verilog_.add(file);
    }
  }
  reread();
  // What is said of the hierarchy would mislead if a module could not be told from the next.
  std::vector<Unit> broken;
  std::copy_if(written_.begin(), written_.end(), std::back_inserter(broken), [](const Unit& unit) {
    return unit.kind == Unit::Kind::Module && !unit.is_whole();
  });
  check_syntax(broken, scratch, names);
}

std::string Gatherer::find_top() const {
  const std::string& top = sources_.top;
  std::vector<std::string> known = hierarchy_.modules();
  if (std::find(known.begin(), known.end(), top) != known.end() || vhdl_.has(top)) return top;
  const std::vector<TopCandidate> found = top.empty() ? candidates() : std::vector<TopCandidate>();
  if (found.empty()) check_syntax(written_, scratch_, names_);
  if (top.empty()) return choose_top(found);
  for (const std::string& entity : vhdl_.entities()) known.push_back(entity);
  throw Error("--top: no source has a module " + in_quotes(top) + did_you_mean(top, known));
}

bool Gatherer::is_entity(const std::string& top) const {
  return hierarchy_.undefined_below(top).count(top) != 0;
}

void Gatherer::complete(const std::string& top, const Generics& generics) {
  for (std::set<std::string> tried;;) {
    bool added = false;
    for (const std::string& name : hierarchy_.undefined_below(top)) {
      if (tried.insert(name).second) added |= supply(name, name == top ? generics : Generics());
    }
    if (!added) return;
    reread();
  }
}

std::vector<std::filesystem::path> Gatherer::files(const std::vector<Unit>& units) const {
  const std::vector<std::filesystem::path> folders = verilog_.folders();
  std::vector<std::filesystem::path> files;
  for (const Unit& unit : units) {
    for (const Token& token : unit.tokens) {
      if (token.kind != Token::Kind::String || token.text.find('.') == std::string::npos) continue;
      const auto file = locate(token.text.substr(1, token.text.size() - 2), folders);
      if (!file.empty()) files.push_back(file);
    }
  }
  for (const auto& more : {verilog_.files(), vhdl_.files(), sources_.lists}) {
    files.insert(files.end(), more.begin(), more.end());
  }
  return files;
}

void Gatherer::reread() {
  written_ = split_units(verilog_.run());
  std::vector<Unit> units = written_;
  units.insert(units.end(), synthesized_.begin(), synthesized_.end());
  hierarchy_ = Hierarchy(std::move(units));
}

std::vector<TopCandidate> Gatherer::candidates() const {
  std::vector<TopCandidate> found;
  std::set<std::string> used_by_verilog;
  for (const Unit* root : hierarchy_.roots()) {
    for (const auto& name : hierarchy_.undefined_below(root->name))
      used_by_verilog.insert(lowercase(name));
    if (!vhdl_.instantiates(root->name)) found.push_back(as_candidate(*root));
  }
  for (const TopCandidate& entity : vhdl_.roots()) {
    if (used_by_verilog.count(lowercase(entity.name)) == 0) found.push_back(entity);
  }
  return found;
}

bool Gatherer::supply(const std::string& name, const Generics& generics) {
  if (vhdl_.has(name)) {
    std::vector<Unit> foreign = split_units(tokenize(design_support_files().at("primitives.sv")));
    foreign.insert(foreign.begin(), written_.begin(), written_.end());
    synthesized_.push_back(
        split_units(vhdl_.synthesize(name, generics, foreign, vhdl_doubts_)).at(0));
    return true;
  }
  for (const char* extension : {".v", ".sv"}) {
    for (const std::filesystem::path& folder : verilog_.folders()) {
      std::error_code ignored;
      const std::filesystem::path file = folder / (name + extension);
      if (std::filesystem::is_regular_file(file, ignored)) return verilog_.add(file);
    }
  }
  return false;
}

}  // namespace lcdsim
