// Each rule is declared once, in one of these tables. Together they are in the order of Rule.
#pragma once

#include <string_view>
#include <vector>

#include "tb/rules.h"

namespace lcdsim {

std::vector<RuleInfo> controller_rules();
std::vector<RuleInfo> serial_rules();
std::vector<RuleInfo> outcome_rules();
std::vector<RuleInfo> source_rules();

/// The fix of several rules.
constexpr std::string_view kSampleTheFlag =
    "sample DB7 of {db} just before {e} falls, where it is valid, and poll until it is 0";

}  // namespace lcdsim
