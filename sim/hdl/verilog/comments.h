// Takes out of Verilog text what is not on the board. Every line keeps its number.
#pragma once

#include <string>

namespace lcdsim {

/// Blanks what stands between a comment such as `// synthesis translate_off` and its
/// `translate_on`, or the end of the text. `ifdef and its kin stay, so that they still pair up.
std::string without_translate_off(std::string text);

std::string without_comments(std::string text);

}  // namespace lcdsim
