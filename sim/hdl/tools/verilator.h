// Runs Verilator and the other tools that build a design, and words their failures.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "sim/hdl/source_names.h"
#include "sim/support/process.h"

namespace lcdsim {

/// Runs one of the tools that build a design. Throws Error if it takes absurdly long.
Completion run_tool(const Invocation& invocation);
/// Throws Error, which names the Debian package, if the program is not on PATH.
std::filesystem::path find_tool(const std::string& name, const std::string& package);

/// Verilator itself: `verilator` is a Perl script around it that takes longer than it does.
std::filesystem::path verilator_program();
std::filesystem::path verilator_headers();
/// Throws Error unless the installed Verilator is the one whose runtime this program holds.
void check_verilator_version();

Completion run_verilator(std::vector<std::string> words, const std::filesystem::path& folder);

/// The errors of a failed run, without its warnings, and with the user's file names.
[[noreturn]] void throw_verilator_errors(const Completion& failed, const SourceNames& names);

}  // namespace lcdsim
