// What takes the place of the reports when there is no verdict, so that none is left saying pass.
#pragma once

#include <exception>
#include <string>

#include "sim/output/output_spec.h"

namespace lcdsim {

/// Why a command gave no verdict.
struct NoVerdict {
  std::string why;
  bool interrupted = false;
  bool outputs_refused = false;  ///< The fault is in the outputs' own names.
};

/// After an interrupt that is the reason, whatever has gone wrong since.
NoVerdict no_verdict_for(const std::exception& error);

/// Replaces each of the spec's reports that is there from an earlier run. It is for the start of a
/// command, which may yet be killed.
void withdraw_old_reports(const OutputSpec& spec);

/// Writes the spec's reports and, under GitHub Actions, an annotation. An input may not have come
/// to light yet, so a file that exists is replaced only if it is empty or, by its name or its
/// contents, a report. Where the outputs were refused, only old reports are replaced.
void report_no_verdict(const OutputSpec& spec, const NoVerdict& outcome);

}  // namespace lcdsim
