// Random VHDL designs. Each has a few dozen signals, and every one is an output.
#pragma once

#include <string>

namespace lcdsim::test {

/// With no `risky_forms`, the fast engine should take it with no doubt. A risky form is one that
/// synthesis may change or refuse. The top is `top`.
std::string random_vhdl(unsigned seed, int signals, int risky_forms);

}  // namespace lcdsim::test
