// Makes random Verilog designs from the forms that the fast engine claims to get right.
#pragma once

#include <string>

namespace lcdsim::test {

/// The same seed gives the same text. Nothing races, and only a Z or a delay makes an X.
std::string random_verilog_design(unsigned seed);

}  // namespace lcdsim::test
