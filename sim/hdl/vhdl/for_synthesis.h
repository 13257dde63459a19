// Spells legal VHDL that GHDL 2.0's synthesis gets wrong in a way that it gets right.
#pragma once

#include <map>
#include <string>

#include "sim/hdl/vhdl/tree/survey.h"

namespace lcdsim::vhdl {

/// Synthesis needs this standard in place of VHDL-93, which differs from it in little else.
constexpr const char* kStandardWithBufferPorts = "--std=02";

/// The copy called `file`, for the fast engine alone. Each line keeps its number.
std::string rewritten_for_synthesis(const std::string& file, const std::string& text,
                                    const std::map<SourcePlace, std::string>& left_values);

}  // namespace lcdsim::vhdl
