// Splits VHDL text into words, literals and comments.
#pragma once

#include <string>

#include "sim/hdl/verilog/token.h"

namespace lcdsim {

/// The index after the VHDL comment, literal, word or other character at `at`.
std::size_t after_item(const std::string& text, std::size_t at);

/// The items of a VHDL text without comments, in lower case.
Tokens vhdl_items(const std::string& text);
/// Where one of those begins in its text.
std::size_t offset_of(const Token& item);

}  // namespace lcdsim
