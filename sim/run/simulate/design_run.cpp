#include "sim/run/simulate/design_run.h"

#include "sim/run/open_source.h"
#include "sim/run/simulate/finding_code.h"
#include "sim/run/spec_words.h"
#include "sim/support/files.h"
#include "sim/support/interrupt.h"
#include "sim/support/process.h"

namespace lcdsim {

DesignRun::DesignRun(RunSpec spec, Progress& progress)
    : spec_(std::move(spec)),
      progress_(progress),
      outputs_(spec_.outputs),
      design_(open_engine(spec_, progress)) {
  outputs_.protect(design_->files());
}

Result DesignRun::run(const std::function<void(Subject&)>& review) {
  std::optional<Subject> subject;
  while (!subject) {
    try {
      subject = run_on_this_engine();
    } catch (const Error& failure) {
      if (interrupted() || !design_->reconsider(&failure)) throw;
    }
  }
  if (review) review(*subject);
  return simulated_->judged().finish(simulated_->end(), std::move(*subject));
}

std::optional<Subject> DesignRun::run_on_this_engine() {
  const DiscoveryRequest request = discovery_request(spec_);
  if (!simulate(discover(*design_, request))) return {};
  bool is_cut_short = ended_before_text(*simulated_, progress_);

  Retry retry;
  if (!simulated_->traffic().wrote_text() && !is_cut_short && !interrupted()) {
    progress_.show("no text came; trying other inputs");
    retry = retry_inputs(*design_, request, simulated_->board(), simulated_->end(), interrupted);
  }
  if (retry.better && !interrupted()) {
    if (!simulate(std::move(*retry.better))) return {};
    is_cut_short = ended_before_text(*simulated_, progress_);
  }
  Subject subject = describe(request);
  subject.notes.insert(subject.notes.end(), retry.advice.begin(), retry.advice.end());
  if (is_cut_short) subject.cut_short = "--for";
  return subject;
}

Verdict DesignRun::report(Result result) {
  if (design_->runs_code()) find_code(*simulated_, result);
  std::optional<TemporaryFolder> folder;
  DesignTrace trace;
  if (spec_.outputs.files.count(Output::Waves) != 0 && !interrupted()) {
    progress_.show("recording the design's signals");
    const std::filesystem::path file = folder.emplace().path() / "design.vcd";
    std::optional<TimeWindow> window;
    if (spec_.outputs.wave_window) window = outputs_.design_window(result);
    if (const auto note = simulated_->trace(file, window)) result.subject.notes.push_back(*note);
    trace = open_design_trace(file);
  }
  progress_.clear();
  return simulated_->judged().report(std::move(result), trace);
}

RunSpec DesignRun::completed_spec() const { return completed(spec_, simulated_->board()); }

bool DesignRun::simulate(Discovery board) {
  simulated_.emplace(
      *design_, std::move(board), spec_, outputs_,
      [this](std::string_view text) { progress_.relay(text); }, /*is_reported=*/true);
  simulated_->run(progress_);
  return !design_->reconsider(nullptr);
}

Subject DesignRun::describe(const DiscoveryRequest& request) const {
  Subject subject = simulated_->describe();
  const Sources& sources = spec_.design;
  for (const auto& file : sources.files.empty() ? sources.lists : sources.files) {
    subject.files.push_back(file.string());
  }
  subject.chosen = chosen_flags(simulated_->board(), request);
  if (sources.top.empty() && !design_->runs_code()) {
    RunSpec top_alone;
    top_alone.design.top = design_->top();
    subject.chosen.insert(subject.chosen.begin(), pasteable(as_words(top_alone)));
  }
  return subject;
}

}  // namespace lcdsim
