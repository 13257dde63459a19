#include "sim/hdl/verilog/clocked_block.h"

namespace lcdsim {
namespace {

/// The index after the `end`, `endcase` or `join` that closes the block at `index`, and its label.
std::size_t after_block(const Tokens& tokens, std::size_t index) {
  for (int depth = 0; index < tokens.size();) {
    const Token& token = tokens[index++];
    if (token.is_any({"begin", "case", "casex", "casez", "fork"})) ++depth;
    if (token.is_any({"end", "endcase", "join", "join_any", "join_none"}) && --depth == 0) break;
  }
  return tokens.peek(index).is(":") ? index + 2 : index;
}

// NOLINTNEXTLINE(misc-no-recursion): statements nest.
std::size_t after_statement(const Tokens& tokens, std::size_t index) {
  const Token& token = tokens.peek(index);
  if (token.is_any({"begin", "case", "casex", "casez", "fork"})) return after_block(tokens, index);
  if (token.is_any({"unique", "unique0", "priority", "forever"})) {
    return after_statement(tokens, index + 1);
  }
  if (!token.is_any({"if", "for", "foreach", "while", "repeat", "wait", "assert", "@", "#"})) {
    return tokens.find_end(index, {";"}) + 1;
  }
  const bool has_brackets = tokens.peek(index + 1).is("(");
  std::size_t end =
      after_statement(tokens, has_brackets ? tokens.after_group(index + 1) : index + 2);
  if (token.is("if") && tokens.peek(end).is("else")) end = after_statement(tokens, end + 1);
  return end;
}

}  // namespace

std::vector<ClockedBlock> find_clocked_blocks(const Tokens& module) {
  std::vector<ClockedBlock> blocks;
  for (std::size_t index = 0; index < module.size(); ++index) {
    const bool has_events = module[index].is_any({"always", "always_ff"}) &&
                            module.peek(index + 1).is("@") && module.peek(index + 2).is("(");
    if (!has_events) continue;
    const std::size_t body = module.after_group(index + 2);
    if (!module.slice(index, body).contains({"posedge", "negedge"})) continue;
    blocks.push_back({index + 3, body, after_statement(module, body)});
  }
  return blocks;
}

}  // namespace lcdsim
