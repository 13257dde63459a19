// Runs GHDL on the copies of a design's files, and words its messages for the user.
#pragma once

#include <array>
#include <filesystem>
#include <string>
#include <vector>

#include "sim/hdl/source_names.h"
#include "sim/support/process.h"

namespace lcdsim::vhdl {

/// In the order in which they are tried.
constexpr std::array<const char*, 2> kStandards = {"--std=93c", "--std=08"};

/// With what makes GHDL as lenient as vendors' tools.
std::vector<std::string> options_for(const std::string& standard);

/// The parts are joined to one command line.
Completion run_ghdl(const std::vector<std::vector<std::string>>& parts,
                    const std::filesystem::path& folder);

/// Of the failures under each of kStandards, that under the one which the design is written in.
const Completion& in_its_own_standard(const std::vector<Completion>& failures);

/// The first errors, each with its line of source.
std::string ghdl_errors(const Completion& failed, const SourceNames& names);

/// The user's name for a copy.
std::string users_name(const std::string& copy, const SourceNames& names);

}  // namespace lcdsim::vhdl
