// A sign-off in each format of report.
#pragma once

#include <string>

#include "sim/signoff/signoff.h"
#include "tb/report/style.h"

namespace lcdsim {

std::string signoff_terminal(const Signoff& signoff, const Style& style);
std::string signoff_html(const Signoff& signoff);
std::string signoff_junit(const Signoff& signoff);
/// The nominal run's JSON, with the sign-off's verdict and the key "signoff".
std::string signoff_json(const Signoff& signoff);
std::string signoff_annotations(const Signoff& signoff);
std::string signoff_markdown(const Signoff& signoff);

}  // namespace lcdsim
