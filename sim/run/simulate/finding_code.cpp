#include "sim/run/simulate/finding_code.h"

#include <algorithm>
#include <map>

#include "sim/run/simulate/cosimulation.h"
#include "sim/support/interrupt.h"

namespace lcdsim {
namespace {

/// When the master made the edge that ended the violation, which a pin's delay brought later.
Time time_at_master(const Finding& finding, const LcdSetup& setup) {
  Time delay = setup.delays[static_cast<std::size_t>(enable_of(finding.first.controller))];
  for (std::size_t at = 1; at < finding.wave.size(); ++at) {
    if (finding.wave[at].time != finding.first.time) continue;
    for (const Pin pin : kEveryPin) {
      const bool has_moved = finding.wave[at].pins[pin] != finding.wave[at - 1].pins[pin];
      if (has_moved) delay = setup.delays[static_cast<std::size_t>(pin)];
    }
  }
  return finding.first.time - delay;
}

}  // namespace

void find_code(const EngineRun& run, Result& result) {
  std::multimap<Time, Finding*> by_time;
  for (Finding& finding : result.findings) {
    if (info(finding.first.rule).is_of_whole_run) continue;
    by_time.emplace(time_at_master(finding, result.setup), &finding);
  }
  if (by_time.empty() || interrupted()) return;

  SimulationOptions options;
  options.seed = run.spec().seed;
  options.follows_calls = true;
  const std::unique_ptr<Simulation> simulation = run.design().start(run.board().stimulus, options);
  Cosimulation both(*simulation, run.design().ports(), run.board().wiring,
                    std::make_shared<Lcd>(result.setup), interrupted);
  bool has_lines = false;
  for (const auto& [time, finding] : by_time) {
    both.run_until(time);
    if (interrupted()) return;
    finding->code = simulation->last_mover();
    for (const CodeLine& code : finding->code) has_lines = has_lines || !code.file.empty();
  }
  if (!has_lines) {
    result.subject.notes.emplace_back(
        "for a finding to name its line, give the ELF file, built with -gdwarf-4");
  }
}

}  // namespace lcdsim
