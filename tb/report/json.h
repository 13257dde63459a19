// The result in format 1, which docs/reports.md describes. Keys are only ever added to it.
#pragma once

#include <string>

#include "tb/result.h"

namespace lcdsim {

std::string json_report(const Result& result);

}  // namespace lcdsim
