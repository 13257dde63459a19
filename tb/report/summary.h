// The wording that every format shares.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "tb/report/table.h"
#include "tb/result.h"

namespace lcdsim {

enum class RuleStatus : std::uint8_t {
  Passed,
  Failed,
  Warned,
  Waived,
  Undecided,
  NotExercised,
  NotChecked,  ///< This run has nothing to check it with.
};

RuleStatus status_of(const RuleStats& stats, const Result& result);
/// "passed", "never exercised".
Label status_label(RuleStatus status);
Label verdict_label(Verdict verdict);
Tone tone_of(Severity severity);

/// "lcd_top on WC1602A (4bit, 5 V, 270 kHz)".
std::string run_title(const Result& result);
/// What follows the verdict: "2 errors, 1 warning; 36 transfers in 45.1 ms".
std::string run_totals(const Result& result);

/// "datasheet tsu2", "assumed".
std::string origin_text(const Limit& limit);
/// Whether the rule has a row in margin_table().
bool has_margin(const RuleStats& stats);
/// A row for each rule that was measured against a limit, in the order of the result.
Table margin_table(const Result& result);
/// The other rules by status, such as "never exercised" and "busy-guard, stale-read".
std::vector<std::pair<Label, std::string>> unmeasured_rules(const Result& result);

/// A sample rate, rounded up to three digits.
std::string rate_text(Frequency rate);
/// "error[data-setup]".
std::string finding_heading(const Violation& violation);
/// "at 40.001240 ms, writing 'H' to row 1, column 1; 31 more like it". Empty for a rule of
/// the whole run.
std::string finding_place(const Finding& finding, const Result& result);
/// The lines that end a finding, such as "fix" and its advice.
std::vector<std::pair<std::string, std::string>> finding_remarks(const Finding& finding,
                                                                 const Result& result);

/// A transfer as it was on the bus: "wr data 48", "E2 rd ctrl 80".
std::string raw_transfer(const Transfer& transfer, const Module& module);

}  // namespace lcdsim
