// The rules as `lcdsim explain` shows them.
#pragma once

#include <string>
#include <vector>

#include "tb/report/style.h"
#include "tb/rules.h"

namespace lcdsim {

/// Every rule in one line, by bus.
std::string rule_list(const Style& style);

/// A rule's diagram, its limit on each of `modules`, its usual causes and its cure.
std::string explanation(Rule rule, const std::vector<Module>& modules, const Style& style);

}  // namespace lcdsim
