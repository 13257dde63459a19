// Checks -G, -D and taps, whose words go into generated code on either engine.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "sim/hdl/sources.h"

namespace lcdsim {

/// The last value that -G gives each name. Throws Error.
std::map<std::string, std::string> checked_parameters(const std::vector<std::string>& given);
/// `NAME=VALUE` with the value as one Verilog literal. Throws Error if it is none.
std::string as_verilog_parameter(const std::string& name, std::string value);
/// What goes inside an instance's `#()`, for parameters that as_verilog_parameter() has made.
std::string as_overrides(const std::vector<std::string>& parameters);
/// Throws Error unless each macro and each tap has a plain name.
void check_names(const Sources& sources);

}  // namespace lcdsim
