#include "sim/run/simulate/engine_run.h"

#include <algorithm>

#include <fmt/core.h>
#include <lcdsim/error.h>

#include "models/base/quantities.h"
#include "models/base/text.h"
#include "sim/run/simulate/cosimulation.h"
#include "sim/run/simulate/first_values.h"
#include "sim/run/simulate/run_length.h"
#include "sim/run/simulate/trace_windows.h"
#include "sim/support/interrupt.h"
#include "sim/support/lists.h"

namespace lcdsim {
namespace {

/// A run goes in slices, between which it looks for an interrupt and at its deadline.
constexpr std::int64_t kClocksInSlice = 1 << 17;
constexpr Time kLongestSlice = std::chrono::milliseconds(10);

std::optional<Frequency> fastest(const std::vector<Frequency>& clocks) {
  if (clocks.empty()) return {};
  return *std::max_element(clocks.begin(), clocks.end());
}

Time slice_for(std::optional<Frequency> clock, int slowness) {
  const std::int64_t clocks = kClocksInSlice / slowness;
  if (!clock || clock->period() > kLongestSlice / clocks) return kLongestSlice;
  return clock->period() * clocks;
}

std::vector<PortBits> enables_of(const Wiring& wiring) {
  std::vector<PortBits> enables;
  for (const Pin pin : {Pin::E, Pin::E2}) {
    if (const std::optional<Wire> wire = wiring[pin].out)
      enables.push_back({wire->signal, wire->offset});
  }
  return enables;
}

/// "rs=PB0 is D8, e=PB1 is D9"
std::string labels_of(const Wiring& wiring, const Signals& ports) {
  std::vector<std::string> labels;
  for (const Pin pin : kEveryPin) {
    if (!wiring[pin].wired()) continue;
    const Signal& port = ports[wiring[pin].main().signal];
    if (port.label.empty()) continue;
    labels.push_back(fmt::format("{}={} is {}", role_name(pin), port.name, port.label));
  }
  return join(labels, ", ");
}

LcdSetup simulated_setup(const LcdSpec& lcd, const Discovery& board,
                         const std::vector<Frequency>& clocks) {
  LcdSetup setup = setup_on(board.wiring.bus, completed(lcd, board.wiring));
  setup.start.first_values_until = first_values_until(board.stimulus, clocks);
  return setup;
}

}  // namespace

EngineRun::EngineRun(const Engine& design, Discovery board, const RunSpec& spec, Outputs& outputs,
                     std::function<void(std::string_view)> print, bool is_reported)
    : design_(design),
      board_(std::move(board)),
      spec_(spec),
      simulation_(design.start(board_.stimulus, {spec.seed, std::move(print), {}, is_reported})),
      clocks_(simulation_->clocks()),
      judged_(simulated_setup(spec.lcd, board_, clocks_), spec.criteria, outputs) {
  judged_.lcd()->attach(traffic_);
}

void EngineRun::run(Progress& progress, Time at_least, const std::function<bool()>& enough) {
  const std::unique_ptr<Simulation> simulation = std::move(simulation_);
  Cosimulation both(*simulation, design_.ports(), board_.wiring, judged_.lcd(),
                    [this] { return is_overdue_ && !traffic_.is_redrawing(); });
  try {
    advance(both, progress, at_least, enough);
  } catch (const std::exception&) {
    // An interrupt takes away a simulator that is a process of its own. What it did is reported.
    if (!interrupted()) throw;
  }
  end_ = both.now();
  run_notes_ = simulation->notes();
  judged_.lcd()->advance(end_);
}

void EngineRun::advance(Cosimulation& both, Progress& progress, Time at_least,
                        const std::function<bool()>& enough) {
  const RunLength length(traffic_, board_.stimulus, fastest(clocks_), design_.slowness());
  const Time slice = slice_for(fastest(clocks_), design_.slowness());
  const Judge& judge = judged_.judge();
  const bool is_timed = spec_.duration.has_value();
  const bool expects_screen = !spec_.criteria.expected_screens.empty();
  while (!interrupted()) {
    const Time now = both.now();
    judged_.lcd()->advance(now);
    if (enough && enough()) return;
    const Time deadline = length.deadline(expects_screen && !judge.expectations_met());
    Time end = spec_.duration.value_or(std::max(at_least, deadline));
    // A design that clears and rewrites for ever is stopped when its screen is whole.
    is_overdue_ = !is_timed && now >= end;
    const bool is_drawing = now < traffic_.last() + RunLength::kLongestRedraw;
    if (is_overdue_ && traffic_.is_redrawing() && is_drawing) end += RunLength::kLongestRedraw;
    if (now >= end) return note_time_is_up(length, now);
    if (progress.is_due()) {
      progress.show(fmt::format("at {} of {}, {}", rounded(now), rounded(end),
                                counted(judge.transfers(), "transfer")));
    }
    const Stop stop = both.run_until(std::min(end, now + slice));
    if (stop == Stop::Finished) {
      ending_ = Ending::Finished;
      end_note_ = "the design called $finish or $stop at " + instant(both.now());
      return;
    }
    if (stop == Stop::AtRest) {
      ending_ = Ending::AtRest;
      if (is_timed) both.run_until(end);
      if (!is_timed) end_note_ = "stopped with the design at rest: no pin would ever move again";
      return;
    }
  }
}

void EngineRun::note_time_is_up(const RunLength& length, Time now) {
  if (length.is_repeating(now)) ending_ = Ending::Repeating;
  if (length.is_silent(now)) ending_ = Ending::Silent;
  if (spec_.duration) return;
  end_note_ = length.explain(now);
  was_hurried_ =
      length.is_hurried() && ending_ != Ending::Repeating && !judged_.judge().has_shown_text();
}

Subject EngineRun::describe() const {
  Subject subject;
  subject.name = design_.top();
  subject.pin_names = wired_names(board_.wiring, design_.ports());
  // Of several clocks, it is not known which one times the pins.
  const auto is_first = [&](Frequency clock) { return clock == clocks_.front(); };
  if (!clocks_.empty() && std::all_of(clocks_.begin(), clocks_.end(), is_first)) {
    subject.clock = clocks_.front();
  }
  if (const Provenance origin = design_.provenance(); !origin.engine.empty()) {
    subject.engine = {origin.engine, origin.reason, origin.confirmed};
  }
  subject.notes = design_.notes();
  subject.counts_cycles = design_.runs_code();
  if (const std::string labels = labels_of(board_.wiring, design_.ports()); !labels.empty()) {
    subject.notes.push_back("on an Arduino: " + labels);
  }
  subject.notes.insert(subject.notes.end(), run_notes_.begin(), run_notes_.end());
  subject.notes.insert(subject.notes.end(), board_.notes.begin(), board_.notes.end());
  for (std::size_t inner = board_.stimulus.clocks.size(); inner < clocks_.size(); ++inner) {
    subject.notes.push_back("an oscillator or PLL in the design runs at " +
                            to_string(clocks_[inner]));
  }
  if (spec_.seed) {
    subject.notes.push_back(fmt::format(
        "registers with no initial value started at random values: --seed {}", *spec_.seed));
  }
  if (end_note_) subject.notes.push_back(*end_note_);
  if (was_hurried_) subject.cut_short = "the reference engine's shorter wait";
  subject.at_rest = ending_ == Ending::AtRest || ending_ == Ending::Finished;
  std::vector<RuleCheck> checks = board_.checks;
  // Only a design that runs shows at which level its reset is active.
  erase_where(checks, [&](const RuleCheck& check) {
    return check.rule == kResetLevelRule && !traffic_.wrote_data();
  });
  add_evidence(subject, checks);
  add_evidence(subject, design_.checks(enables_of(board_.wiring)));
  return subject;
}

std::optional<std::string> EngineRun::trace(const std::filesystem::path& file,
                                            std::optional<TimeWindow> window) const {
  const TracePlan plan = window ? TracePlan{{{window->from, std::min(window->to, end_)}}, {}}
                                : plan_trace(traffic_.early_moves(), fastest(clocks_), end_);
  const std::unique_ptr<Simulation> simulation =
      design_.start(board_.stimulus, {spec_.seed, {}, {{file, plan.windows}}});
  Cosimulation both(*simulation, design_.ports(), board_.wiring,
                    std::make_shared<Lcd>(judged_.lcd()->setup()), interrupted);
  both.run_until(plan.windows.back().second + Time(1));  // An instant is traced as it is left.
  return plan.note;
}

}  // namespace lcdsim
