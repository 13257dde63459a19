// The project file, which holds any flags.
#pragma once

#include <vector>

#include "sim/commands/command.h"

namespace lcdsim {

constexpr const char* kProjectFileName = "lcdsim.toml";

/// --project.
Flag project_flag();

/// Adds what the project file holds for `command` and the command line does not give. Waivers of
/// both hold. Throws Error at the file and line of a key that no command has.
void add_project_file(const std::vector<Command>& commands, const Command& command,
                      Arguments& arguments);

/// For a project file that was refused: adds its flags as far as they can be read, so that the
/// reports that it asks for can say what went wrong.
void add_what_is_readable(const Command& command, Arguments& arguments);

}  // namespace lcdsim
