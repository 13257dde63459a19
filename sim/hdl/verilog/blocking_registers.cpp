#include "sim/hdl/verilog/blocking_registers.h"

#include <algorithm>
#include <optional>

#include <fmt/core.h>

#include "models/base/text.h"
#include "sim/hdl/verilog/assignment.h"
#include "sim/hdl/verilog/clocked_block.h"
#include "sim/hdl/verilog/declaration.h"
#include "sim/hdl/verilog/token_edits.h"

namespace lcdsim {
namespace {

struct BlockingRegister {
  Declaration declaration;
  std::string name;  ///< As it is spelled.
  ClockedBlock block;
  std::vector<Assignment> nonblocking;

  std::string twin(const char* role) const { return fmt::format("{}_lcdsim_{} ", name, role); }
};

bool is_named_in_subroutine(const std::string& name, const Tokens& module) {
  bool is_inside = false;
  for (const Token& token : module) {
    if (token.is_any({"function", "task"})) is_inside = true;
    if (token.is_any({"endfunction", "endtask"})) is_inside = false;
    if (is_inside && token.name() == name) return true;
  }
  return false;
}

/// Nothing unless one block sets it, with no delay and no `<=` to a concatenation.
std::optional<BlockingRegister> find_register(const Declaration& declaration, const Tokens& module,
                                              const std::vector<Assignment>& assignments,
                                              const std::vector<ClockedBlock>& blocks) {
  const Token& name = module[declaration.name];
  if (!declaration.dimensions.empty() || is_named_in_subroutine(name.name(), module)) return {};
  std::optional<BlockingRegister> found;
  for (const Assignment& one : assignments) {
    if (std::count(one.targets.begin(), one.targets.end(), name.name()) == 0) continue;
    const auto block = std::find_if(blocks.begin(), blocks.end(), [&](const ClockedBlock& any) {
      return any.body <= one.begin && one.begin < any.end;
    });
    if (block == blocks.end()) continue;  // It is an initial value.
    if (!found) found = {declaration, name.text, *block, {}};
    const bool is_nonblocking = module[one.equals].is("<=");
    const bool is_plain = !module[one.equals + 1].is_any({"#", "@"}) &&
                          (!is_nonblocking || module[one.begin].is_word());
    if (found->block.body != block->body || !is_plain) return {};
    if (is_nonblocking) found->nonblocking.push_back(one);
  }
  return found;
}

void rename_in_block(const BlockingRegister& one, Tokens& module) {
  for (std::size_t index = one.block.body; index < one.block.end && index < module.size();
       ++index) {
    if (module[index].is(one.name) && !module[index - 1].is("."))
      module[index].text = one.name + "_lcdsim_now";
  }
}

void note_nonblocking(const BlockingRegister& one, const Tokens& module, TokenEdits& edits) {
  for (const Assignment& assignment : one.nonblocking) {
    edits.replace(assignment.begin, assignment.end + 1,
                  fmt::format("begin {0}{2} = {3}; {1}{2} = {{$bits({1}){{1'b1}}}}; end",
                              one.twin("next"), one.twin("mask"),
                              spelled(module.slice(assignment.begin + 1, assignment.equals)),
                              spelled(module.slice(assignment.equals + 1, assignment.end))));
  }
}

/// Nested in any frame that the block has already.
void frame_block(const BlockingRegister& one, TokenEdits& edits) {
  for (const char* role : {"now", "next", "mask"}) {
    edits.insert(one.declaration.end, one.declaration.of_twin(one.twin(role)) + ';');
  }
  const auto fill = [&](const char* text) {
    return fmt::format(text, one.name, one.twin("now"), one.twin("next"), one.twin("mask"));
  };
  edits.insert(one.block.body, fill("begin {1}= {0} ; {2}= 0; {3}= 0;"));
  edits.insert(one.block.end, fill("{0} <= {1}& ~{3}| {2}& {3}; end"));
}

}  // namespace

void rewrite_blocking_registers(Tokens& module, const std::set<std::string>& registers,
                                std::vector<Doubt>& doubts) {
  if (registers.empty()) return;
  const std::vector<Assignment> assignments = find_assignments(module);
  const std::vector<Declaration> declarations = find_declarations(module);
  const std::vector<ClockedBlock> blocks = find_clocked_blocks(module);
  std::vector<BlockingRegister> found;
  for (const std::string& name : registers) {
    const Declaration* const declared = declaration_of(name, module, declarations);
    const auto one =
        declared == nullptr ? std::nullopt : find_register(*declared, module, assignments, blocks);
    if (one) {
      found.push_back(*one);
    } else {
      const Token& place = module[declared == nullptr ? 0 : declared->name];
      doubts.push_back({place.file, place.line,
                        fmt::format("a `=` on {} that races with a reader or stands beside a `<=`",
                                    in_quotes(name))});
    }
  }
  TokenEdits edits;
  for (const BlockingRegister& one : found) rename_in_block(one, module);
  for (const BlockingRegister& one : found) note_nonblocking(one, module, edits);
  for (const BlockingRegister& one : found) frame_block(one, edits);
  edits.apply(module);
}

}  // namespace lcdsim
