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

/// Writes a design's text into `folder`, and returns the arguments with which Verilator reads it.
std::vector<std::string> write_verilator_input(const std::string& text, bool uses_primitives,
                                               const std::filesystem::path& folder);

Completion run_verilator(std::vector<std::string> words, const std::filesystem::path& folder);

/// The errors of a failed run, without its warnings, and with the user's file names. They are
/// Unsupported unless Verilator blames the source.
[[noreturn]] void throw_verilator_errors(const Completion& failed, const SourceNames& names);

}  // namespace lcdsim
