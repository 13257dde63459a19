#include "sim/hdl/verilog/power_up.h"

#include <algorithm>

#include <fmt/core.h>

#include "sim/hdl/verilog/clocked_block.h"
#include "sim/hdl/verilog/token_edits.h"

namespace lcdsim {
namespace {

/// Where a block tests its reset: in the `if` that opens it, or in `q <= reset ? 0 : d`.
Tokens opening_test(const Tokens& tokens, std::size_t index) {
  while (tokens.peek(index).is("begin")) index += tokens.peek(index + 1).is(":") ? 3U : 1U;
  if (tokens.peek(index).is("if")) return tokens.slice(index + 1, tokens.after_group(index + 1));
  const std::size_t question = tokens.find_end(index, {"?", ";"});
  return tokens.peek(question).is("?") ? tokens.slice(index, question) : Tokens();
}

bool mentions(const Tokens& text, const Tokens& part) {
  const auto is_same = [](const Token& a, const Token& b) { return a.text == b.text; };
  return std::search(text.begin(), text.end(), part.begin(), part.end(), is_same) != text.end();
}

void delay_resets(const Tokens& module, const ClockedBlock& block, const std::string& powered,
                  TokenEdits& edits) {
  const std::size_t events_end = block.body - 1;
  if (module.find_end(block.events, {"or", ","}) == events_end) return;
  const Tokens test = opening_test(module, block.body);
  for (std::size_t edge = block.events, end = 0; edge < events_end; edge = end + 1) {
    end = module.find_end(edge, {"or", ","});
    const Tokens signal = module.slice(edge + 1, end);
    if (!module[edge].is_any({"posedge", "negedge"}) || !mentions(test, signal)) continue;
    edits.replace(edge, end,
                  fmt::format("posedge ({} && {}({}))", powered,
                              module[edge].is("negedge") ? "!" : "", spelled(signal)));
  }
}

}  // namespace

void rewrite_power_up(Tokens& module, const std::string& powered, bool masks_clocks) {
  TokenEdits edits;
  for (const ClockedBlock& block : find_clocked_blocks(module)) {
    delay_resets(module, block, powered, edits);
    if (masks_clocks) edits.insert(block.body, fmt::format("if (!{}); else", powered));
  }
  edits.apply(module);
}

}  // namespace lcdsim
