#include "sim/signoff/workers.h"

#include <sched.h>

#include <algorithm>
#include <atomic>
#include <future>

#include <fmt/core.h>

#include "sim/run/progress.h"
#include "sim/signoff/clock_range.h"
#include "sim/signoff/plan.h"

namespace lcdsim {
namespace {

/// The cores that this process may use, which on a cluster are fewer than the machine has.
int usable_cores() {
  cpu_set_t cores;
  return sched_getaffinity(0, sizeof cores, &cores) == 0 ? CPU_COUNT(&cores) : 1;
}

ChildRun run_unless_interrupted(const Arguments& arguments) {
  ChildRun run = Interrupts::happened() ? ChildRun{} : run_child(arguments);
  // Whatever a run says that was cut short, it is no result.
  if (Interrupts::happened()) {
    run = {};
    run.verdict = Verdict::Undecided;
  }
  return run;
}

void run_row(SignoffRow& row) {
  if (row.check == kClockCheck) return find_highest_clock(row, run_unless_interrupted);
  settle(row, run_unless_interrupted(row.arguments.value()));
}

}  // namespace

void run_rows(std::vector<SignoffRow>& rows) {
  // From the back, where the clock searches are: each of those is several runs in a row.
  std::vector<SignoffRow*> queue;
  for (auto row = rows.rbegin(); row != rows.rend(); ++row) {
    if (row->status == SignoffRow::Status::NotRun) queue.push_back(&*row);
  }
  const Interrupts interrupts;
  std::atomic<std::size_t> next = 0;
  std::atomic<std::size_t> done = 0;
  std::vector<std::future<void>> workers(
      std::min(queue.size(), static_cast<std::size_t>(usable_cores())));
  for (std::future<void>& worker : workers) {
    worker = std::async(std::launch::async, [&] {
      for (std::size_t i = next++; i < queue.size(); i = next++, ++done) run_row(*queue[i]);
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
