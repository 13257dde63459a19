// Makes random Verilog designs from the forms that the fast engine claims to get right.
#pragma once

#include <string>

namespace lcdsim::test {

/// The same seed gives the same text. No output is ever X for long, and nothing races.
std::string random_verilog_design(unsigned seed);

}  // namespace lcdsim::test
