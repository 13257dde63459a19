// The result for GitHub Actions: annotations and a summary page.
#pragma once

#include <string>

#include "tb/result.h"

namespace lcdsim {

/// One GitHub Actions workflow command, which shows `message` on the job and beside `file`, at
/// `line` unless that is 0.
std::string github_annotation(Severity severity, const std::string& title,
                              const std::string& message, const std::string& file = {},
                              int line = 0);

/// An annotation for each finding.
std::string github_annotations(const Result& result);

/// The report as Markdown, for the job's summary page.
std::string github_summary(const Result& result);

}  // namespace lcdsim
