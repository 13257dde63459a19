#pragma once

#include <string>

#include "models/module/module.h"
#include "models/ports/events.h"

namespace lcdsim {

/// A transfer, decoded: "function set: 4-bit, 2 lines, 5x8", "write 'H' to row 1, column 1".
std::string describe(const Transfer& transfer, const Module& module);

/// The same as an activity, to follow a time: "writing 'H' to row 1, column 1".
std::string describe_doing(const Transfer& transfer, const Module& module);

/// A limit's symbol and, unless that is the datasheet, its origin: " (tsu2)", " (assumed)".
std::string citation(const Limit& limit);

}  // namespace lcdsim
