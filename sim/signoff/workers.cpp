#include "sim/signoff/workers.h"

#include <sched.h>

#include <algorithm>
#include <atomic>
#include <future>

#include <fmt/core.h>

#include "sim/output/progress.h"
#include "sim/signoff/clock_range.h"
#include "sim/signoff/plan.h"
#include "sim/support/interrupt.h"

namespace lcdsim {
namespace {

/// The cores that this process may use, which on a cluster are fewer than the machine has.
int usable_cores() {
  cpu_set_t cores;
  return sched_getaffinity(0, sizeof cores, &cores) == 0 ? CPU_COUNT(&cores) : 1;
}

void run_row(SignoffRow& row, const NominalScreen& screen) {
  // At another clock a run ends after another number of clocks, so a counter has other digits.
  const bool is_clock_range = row.check == kClockCheck;
  const auto run_and_compare = [&](const RunSpec& spec) {
    RunSummary run = run_in_child(spec);
    if (!is_clock_range || screen.is_still()) screen.compare(run);
    return run;
  };
  try {
    if (is_clock_range) return find_highest_clock(row, run_and_compare);
    if (row.check == kEngineCheck) return settle_engines(row, run_in_child(row.spec.value()));
    settle(row, run_and_compare(row.spec.value()));
  } catch (const Interrupted&) {
    row.status = SignoffRow::Status::NotRun;
  }
}

}  // namespace

void run_rows(std::vector<SignoffRow>& rows, const NominalScreen& screen) {
  // From the back, where the clock searches are: each of those is several runs in a row.
  std::vector<SignoffRow*> queue;
  for (auto row = rows.rbegin(); row != rows.rend(); ++row) {
    if (row->status == SignoffRow::Status::NotRun) queue.push_back(&*row);
  }
  std::atomic<std::size_t> next = 0;
  std::atomic<std::size_t> done = 0;
  std::vector<std::future<void>> workers(
      std::min(queue.size(), static_cast<std::size_t>(usable_cores())));
  for (std::future<void>& worker : workers) {
    worker = std::async(std::launch::async, [&] {
      for (std::size_t i = next++; i < queue.size() && !interrupted(); i = next++, ++done) {
        run_row(*queue[i], screen);
      }
    });
  }
  Progress progress;
  for (std::future<void>& worker : workers) {
    while (worker.wait_for(std::chrono::milliseconds(200)) != std::future_status::ready) {
      progress.show(fmt::format("{} of {} rows done", done.load(), queue.size()));
    }
    worker.get();
  }
}

}  // namespace lcdsim
