// The report as one page. The verdict, the findings and the margins need no script.
#pragma once

#include <string>

#include "tb/report/html/history.h"

namespace lcdsim {

std::string html_report(const Result& result, const History& history);

}  // namespace lcdsim
