#include "sim/run/judged_run.h"

#include <algorithm>

#include <fmt/core.h>

#include "models/base/quantities.h"
#include "sim/commands/bench_flags.h"
#include "sim/run/cosimulation.h"
#include "sim/run/run_length.h"
#include "sim/run/trace_windows.h"

namespace lcdsim {
namespace {

/// A run goes in slices, between which it looks at Ctrl-C and at its deadline.
constexpr std::int64_t kClocksInSlice = 1 << 17;
constexpr Time kLongestSlice = std::chrono::milliseconds(10);

std::optional<Frequency> fastest(const std::vector<Frequency>& clocks) {
  if (clocks.empty()) return {};
  return *std::max_element(clocks.begin(), clocks.end());
}

Time slice_for(std::optional<Frequency> clock) {
  if (!clock || clock->period() > kLongestSlice / kClocksInSlice) return kLongestSlice;
  return clock->period() * kClocksInSlice;
}

}  // namespace

JudgedRun::JudgedRun(const Engine& design, Discovery hookup, const Arguments& arguments,
                     RunOptions options)
    : design_(design),
      hookup_(std::move(hookup)),
      options_(options),
      lcd_(std::make_shared<Lcd>(setup_from(arguments, hookup_.wiring.bus))),
      judge_(*lcd_, criteria_from(arguments)),
      expects_screen_(!criteria_from(arguments).expected_screens.empty()) {
  lcd_->attach(traffic_);
}

Result JudgedRun::run(Outputs& outputs, Progress& progress) {
  outputs.attach(*lcd_, judge_);
  const std::unique_ptr<Simulation> simulation = design_.start(
      hookup_.stimulus, {options_.seed, [&](std::string_view text) { progress.relay(text); }, {}});
  clocks_ = simulation->clocks();
  Cosimulation both(*simulation, design_.ports(), hookup_.wiring, lcd_,
                    [this] { return ending_ && !traffic_.is_redrawing(); });
  const std::optional<std::string> ending = advance(both, progress);
  Subject subject = describe();
  if (ending) subject.notes.push_back(*ending);
  return judge_.finish(both.now(), subject);
}

std::optional<std::string> JudgedRun::advance(Cosimulation& both, Progress& progress) {
  const RunLength length(traffic_, hookup_.stimulus, fastest(clocks_));
  const Time slice = slice_for(fastest(clocks_));
  while (!Interrupts::happened()) {
    const Time now = both.now();
    lcd_->advance(now);
    Time end =
        options_.duration.value_or(length.deadline(expects_screen_ && !judge_.expectations_met()));
    // A design that clears and rewrites for ever is stopped when its screen is whole.
    ending_ = !options_.duration && now >= end;
    if (ending_ && traffic_.is_redrawing() && traffic_.last() + RunLength::kLongestRedraw > now) {
      end += RunLength::kLongestRedraw;
    }
    if (now >= end) return options_.duration ? std::nullopt : std::optional(length.explain(now));
    if (progress.is_due()) {
      progress.show(fmt::format("at {} of {}, {}", rounded(now), rounded(end),
                                counted(judge_.transfers(), "transfer")));
    }
    const Stop stop = both.run_until(std::min(end, now + slice));
    if (stop == Stop::Finished)
      return "the design called $finish or $stop at " + instant(both.now());
    if (stop != Stop::AtRest) continue;
    if (!options_.duration) return "stopped with the design at rest: no pin would ever move again";
    both.run_until(end);
  }
  return {};
}

Subject JudgedRun::describe() const {
  Subject subject;
  subject.name = design_.top();
  subject.pin_names = wired_names(hookup_.wiring, design_.ports());
  // Of several clocks, it is not known which one times the pins.
  const auto is_first = [&](Frequency clock) { return clock == clocks_.front(); };
  if (!clocks_.empty() && std::all_of(clocks_.begin(), clocks_.end(), is_first)) {
    subject.clock = clocks_.front();
  }
  subject.notes = design_.notes();
  subject.notes.insert(subject.notes.end(), hookup_.notes.begin(), hookup_.notes.end());
  for (std::size_t inner = hookup_.stimulus.clocks.size(); inner < clocks_.size(); ++inner) {
    subject.notes.push_back("an oscillator or PLL in the design runs at " +
                            to_string(clocks_[inner]));
  }
  if (options_.seed) {
    subject.notes.push_back(fmt::format(
        "registers with no initial value started at random values: --seed {}", *options_.seed));
  }
  subject.interrupted = Interrupts::happened();
  return subject;
}

std::optional<std::string> JudgedRun::trace(const std::filesystem::path& file,
                                            std::optional<TimeWindow> window, Time end) const {
  const TracePlan plan = window ? TracePlan{{{window->from, std::min(window->to, end)}}, {}}
                                : plan_trace(traffic_.early_moves(), fastest(clocks_), end);
  const std::unique_ptr<Simulation> simulation =
      design_.start(hookup_.stimulus, {options_.seed, {}, {{file, plan.windows}}});
  Cosimulation both(*simulation, design_.ports(), hookup_.wiring,
                    std::make_shared<Lcd>(lcd_->setup()));
  both.run_until(plan.windows.back().second + Time(1));  // An instant is traced as it is left.
  return plan.note;
}

}  // namespace lcdsim
