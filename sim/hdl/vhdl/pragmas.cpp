#include "sim/hdl/vhdl/pragmas.h"

#include <optional>

#include "sim/hdl/vhdl/items.h"

namespace lcdsim {
namespace {

void blank(std::string& text, std::size_t from, std::size_t to) {
  for (; from < to; ++from) text[from] = text[from] == '\n' ? '\n' : ' ';
}

/// Whether a comment turns synthesis on or off; nothing if it is no such pragma.
std::optional<bool> synthesis_switch(const std::string& comment) {
  const Tokens words = vhdl_items(comment.substr(2));
  const Token& tool = words.peek(0);
  const Token& command = words.peek(1);
  if (tool.is("rtl_synthesis") && command.is_any({"on", "off"})) return command.is("on");
  if (!tool.is_any(
          {"pragma", "synthesis", "synopsys", "xilinx", "altera", "exemplar", "cadence"})) {
    return {};
  }
  const bool is_two_words = command.is_any({"translate", "synthesis"});
  const Token whole{
      {}, is_two_words ? command.text + '_' + words.peek(2).text : command.text, {}, {}};
  if (whole.is_any({"translate_on", "synthesis_on"})) return true;
  if (whole.is_any({"translate_off", "synthesis_off"})) return false;
  return {};
}

}  // namespace

std::string vhdl_on_the_board(std::string text) {
  bool is_on = true;
  for (std::size_t at = 0; at < text.size();) {
    const std::size_t end = after_item(text, at);
    const bool is_comment = text.compare(at, 2, "--") == 0 || text.compare(at, 2, "/*") == 0;
    if (is_comment) is_on = synthesis_switch(text.substr(at, end - at)).value_or(is_on);
    if (is_comment || !is_on) blank(text, at, end);
    at = end;
  }
  return text;
}

}  // namespace lcdsim
