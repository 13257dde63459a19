#include "tb/checks/circumstances.h"

#include <fmt/core.h>

namespace lcdsim {
namespace {

void enter_evidence(const Evidence& evidence, Time end, Ledger& ledger) {
  Site at = site_at(evidence.time.value_or(end)).because(evidence.cause);
  if (evidence.message.empty()) return ledger.pass(evidence.rule, at);
  ledger.fail(evidence.rule, at, evidence.message, evidence.detail);
}

void judge_waivers(const Result& result, Ledger& ledger) {
  const Site at = site_at(result.end);
  for (const Waiver& waiver : ledger.waivers()) {
    if (waiver.rule == Rule::UnusedWaiver) continue;
    if (waiver.used != 0) {
      ledger.pass(Rule::UnusedWaiver, at);
      continue;
    }
    const bool has_window = waiver.from != Time::min() || waiver.to != Time::max();
    ledger.fail(Rule::UnusedWaiver, at,
                fmt::format("the waiver of {} is unused: nothing broke that rule{}",
                            info(waiver.rule).id, has_window ? " in its window" : ""));
  }
}

}  // namespace

void judge_circumstances(const Result& result, Ledger& ledger) {
  for (const Evidence& evidence : result.subject.evidence) {
    enter_evidence(evidence, result.end, ledger);
  }
  const std::vector<std::string>& excesses = result.setup.corner.warnings;
  if (excesses.empty()) ledger.pass(Rule::Rating, site_at(result.end));
  for (const std::string& excess : excesses) ledger.fail(Rule::Rating, site_at(result.end), excess);
  judge_waivers(result, ledger);
}

}  // namespace lcdsim
