#pragma once

#include <string>

#include "tb/result.h"

namespace lcdsim {

/// The result in format 1, which docs/reports.md describes. Keys are only ever added to it.
std::string json_report(const Result& result);

}  // namespace lcdsim
