// Transfers, pins and limits in words.
#pragma once

#include <string>

#include "tb/result.h"

namespace lcdsim {

/// A transfer, decoded: "function set: 4-bit, 2 lines, 5x8", "write 'H' to row 1, column 1".
std::string describe(const Transfer& transfer, const Module& module);

/// The same as an activity, to follow a time: "writing 'H' to row 1, column 1".
std::string describe_doing(const Transfer& transfer, const Module& module);

/// The user's own name for some pins: "lcd_rs and lcd_rw", "lcd_data", "sf_d[11:8]". Any line of
/// DB stands for the whole bus. A pin that the user has not named keeps the datasheet's name.
std::string signal_name(PinMask pins, const Result& result);

/// The instructions that set each row's address: "80h, C0h".
std::string row_instructions(const Module& module);

/// The function set that keeps the controller's width and gives it two lines: "38h".
std::string two_line_function_set(const Registers& registers);

/// The function set for the other width, beside the one that was sent: "38h in place of 28h".
std::string other_width(std::uint8_t function_set);

/// Characters as the glass shows them, in quotes.
std::string quoted_codes(const std::vector<std::uint8_t>& codes, const Font& font);

/// A limit's symbol and, unless that is the datasheet, its origin: " (tsu2)", " (assumed)".
std::string citation(const Limit& limit);

}  // namespace lcdsim
