#include "sim/hdl/verilog/both_assignments.h"

#include <algorithm>

#include <fmt/core.h>

#include "models/base/text.h"
#include "sim/hdl/verilog/assignment.h"
#include "sim/hdl/verilog/clocked_block.h"
#include "sim/hdl/verilog/declaration.h"
#include "sim/hdl/verilog/token_edits.h"

namespace lcdsim {
namespace {

bool is_in(const Assignment& assignment, const ClockedBlock& block) {
  return block.body <= assignment.begin && assignment.begin < block.end;
}

/// The `<=` assignments to a name, but for those of `initial` blocks, which count as `=`.
std::vector<Assignment> nonblocking_to(const std::string& name, const Tokens& module,
                                       const std::vector<Assignment>& assignments) {
  const auto is_in_initial = [&](std::size_t index) {
    while (index > 0 && !module[index].is_any({"initial", "always", "always_ff", "task"})) --index;
    return module[index].is("initial");
  };
  std::vector<Assignment> found;
  for (const Assignment& one : assignments) {
    const bool is_target = std::count(one.targets.begin(), one.targets.end(), name) != 0;
    if (is_target && module[one.equals].is("<=") && !is_in_initial(one.begin)) found.push_back(one);
  }
  return found;
}

/// What the block begins and ends with.
struct Frame {
  std::string opening;
  std::string closing;
};

void gather_in_twins(const Tokens& module, const Declaration& declared,
                     const std::vector<Assignment>& assignments, Frame& frame, TokenEdits& edits) {
  const std::string name = module[declared.name].text + ' ';
  const std::string next = module[declared.name].text + "_lcdsim_next ";
  const std::string mask = module[declared.name].text + "_lcdsim_mask ";
  edits.insert(declared.end, declared.of_twin(next) + ';' + declared.of_twin(mask) + ';');
  for (const Assignment& one : assignments) {
    edits.replace(one.begin, one.end + 1,
                  fmt::format("begin {0}{2} = {3}; {1}{2} = {{$bits({1}){{1'b1}}}}; end", next,
                              mask, spelled(module.slice(one.begin + 1, one.equals)),
                              spelled(module.slice(one.equals + 1, one.end))));
  }
  frame.opening += fmt::format(" {}= 0; {}= 0;", next, mask);
  frame.closing += fmt::format(" {0}<= {0}& ~{2}| {1}& {2};", name, next, mask);
}

}  // namespace

void rewrite_both_assignments(Tokens& module, const std::set<std::string>& registers,
                              std::vector<Doubt>& doubts) {
  if (registers.empty()) return;
  const std::vector<Assignment> all = find_assignments(module);
  const std::vector<Declaration> declarations = find_declarations(module);
  const std::vector<ClockedBlock> blocks = find_clocked_blocks(module);
  std::vector<Frame> frames(blocks.size());
  TokenEdits edits;
  for (const std::string& name : registers) {
    const std::vector<Assignment> assignments = nonblocking_to(name, module, all);
    if (assignments.empty()) continue;
    const auto block = std::find_if(blocks.begin(), blocks.end(), [&](const ClockedBlock& one) {
      return is_in(assignments.front(), one);
    });
    const auto is_plain = [&](const Assignment& one) {
      return block != blocks.end() && is_in(one, *block) && module[one.begin].is_word() &&
             !module[one.equals + 1].is_any({"#", "@"});
    };
    const Declaration* const declared = declaration_of(name, module, declarations);
    if (declared != nullptr && std::all_of(assignments.begin(), assignments.end(), is_plain)) {
      Frame& frame = frames[static_cast<std::size_t>(block - blocks.begin())];
      gather_in_twins(module, *declared, assignments, frame, edits);
    } else {
      const Token& place = module[assignments.front().begin];
      doubts.push_back({place.file, place.line, "both `=` and `<=` on " + in_quotes(name)});
    }
  }
  for (std::size_t block = 0; block < blocks.size(); ++block) {
    if (frames[block].opening.empty()) continue;
    edits.insert(blocks[block].body, "begin" + frames[block].opening);
    edits.insert(blocks[block].end, frames[block].closing + " end");
  }
  edits.apply(module);
}

}  // namespace lcdsim
