#include "sim/run/simulate/look_ahead.h"

#include <map>

#include <lcdsim/error.h>

namespace lcdsim {
namespace {

/// Half as long again covers what the slowest or fastest oscillator does to a master that polls.
Time well_beyond(Time end) { return end + end / 2; }

/// The same design on the same board, judged by nothing and written nowhere.
class SecondRun {
 public:
  SecondRun(const EngineRun& first, std::optional<Time> duration)
      : spec_(spec_for(first, duration)),
        outputs_(spec_.outputs),
        run_(first.design(), first.board(), spec_, outputs_) {}

  EngineRun* operator->() { return &run_; }

  /// A design may fail after the time that the user asked about. What it did until then stands.
  void run(Progress& progress, Time at_least, const std::function<bool()>& enough = {}) {
    try {
      run_.run(progress, at_least, enough);
    } catch (const Error&) {
      return;
    }
  }

 private:
  static RunSpec spec_for(const EngineRun& first, std::optional<Time> duration) {
    RunSpec spec = first.spec();
    spec.duration = duration;
    spec.criteria = {};
    spec.outputs = {};
    return spec;
  }

  RunSpec spec_;
  Outputs outputs_;
  EngineRun run_;
};

/// When each cell last changed, on the screens that a run may end with.
class CellChanges : public LcdListener {
 public:
  /// With `whole_screens`, a run never ends while the design redraws what it has just cleared.
  CellChanges(const Lcd& lcd, const TrafficWatch& traffic, bool whole_screens)
      : lcd_(lcd),
        traffic_(traffic),
        whole_screens_(whole_screens),
        latest_(lcd.screen()),
        compared_(latest_) {}

  void on_transfer(const Transfer& transfer) override {
    if (is_read(transfer.access)) return;
    // A screen is whole when it is cleared, even if it has less text than the one before.
    if (transfer.operation() == Operation::Clear) compare();
    latest_ = lcd_.screen();
    latest_at_ = transfer.time;
    if (!whole_screens_ || !traffic_.is_redrawing()) compare();
  }

  CellSet changed_after(Time time) const {
    CellSet cells;
    for (const auto& [cell, changed_at] : changed_at_) {
      if (changed_at > time) cells.insert(cell);
    }
    return cells;
  }

 private:
  void compare() {
    for (std::size_t row = 0; row < latest_.rows.size(); ++row) {
      for (std::size_t column = 0; column < latest_.rows[row].size(); ++column) {
        if (latest_.rows[row][column].text == compared_.rows[row][column].text) continue;
        changed_at_[{row, column}] = latest_at_;
      }
    }
    compared_ = latest_;
  }

  const Lcd& lcd_;
  const TrafficWatch& traffic_;
  bool whole_screens_;
  Screen latest_;
  Screen compared_;
  Time latest_at_{};
  std::map<CellSet::value_type, Time> changed_at_;
};

bool may_go_on(Ending ending) { return ending == Ending::AtWork || ending == Ending::Repeating; }

}  // namespace

bool ended_before_text(const EngineRun& run, Progress& progress) {
  const bool has_traffic = run.traffic().count() != 0;
  const bool has_ended = run.ending() == Ending::AtRest || run.ending() == Ending::Finished;
  if (!run.spec().duration || !has_traffic || has_ended || run.judged().judge().has_shown_text()) {
    return false;
  }
  SecondRun longer(run, std::nullopt);
  const auto had_more = [&] {
    const bool sends_more = longer->traffic().last_news() > run.end();
    return longer->judged().judge().has_shown_text() || (sends_more && !run.traffic().wrote_data());
  };
  longer.run(progress, well_beyond(run.end()), had_more);
  return had_more();
}

CellSet changing_cells(const EngineRun& run, Progress& progress) {
  if (!may_go_on(run.ending())) return {};
  SecondRun longer(run, well_beyond(run.end()));
  Lcd& lcd = *longer->judged().lcd();
  CellChanges changes(lcd, longer->traffic(), !run.spec().duration);
  lcd.attach(changes);
  longer.run(progress, {});

  // Once all is a repeat, any change at all is part of a cycle, and the first drawing is over.
  if (run.ending() == Ending::Repeating) return changes.changed_after(run.traffic().last_news());
  if (changes.changed_after(run.end()).empty()) return {};
  return changes.changed_after(run.end() / 2);
}

}  // namespace lcdsim
