// Leaves out the VHDL that is for simulation only, and so is not on the board.
#pragma once

#include <string>

namespace lcdsim {

/// `text` with blanks for its comments, and for all from a comment such as
/// `-- pragma translate_off` to the next such as `-- synthesis translate_on`, or to the end.
/// Everything keeps its line and column.
std::string vhdl_on_the_board(std::string text);

}  // namespace lcdsim
