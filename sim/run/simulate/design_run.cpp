#include "sim/run/simulate/design_run.h"

#include "models/base/text.h"
#include "sim/run/alternatives.h"
#include "sim/run/open_source.h"
#include "sim/run/project_use.h"
#include "sim/run/simulate/finding_code.h"
#include "sim/run/spec_words.h"
#include "sim/support/files.h"
#include "sim/support/interrupt.h"
#include "sim/support/lists.h"
#include "sim/support/process.h"

namespace lcdsim {
namespace {

/// What a project lists in vain is often why its design cannot be built.
std::unique_ptr<Engine> build(const RunSpec& given, Project& project, Progress& progress) {
  RunSpec spec = given;
  spec.design = project.sources;
  try {
    return open_engine(spec, progress, project.notes);
  } catch (Alternatives& choice) {
    for (RunSpec& run : choice.runs) {
      const std::string top = run.design.top;
      run.design = given.design;
      run.design.top = top;
    }
    throw;
  } catch (const Error& error) {
    if (project.notes.empty()) throw;
    std::string message = error.what();
    for (const std::string& note : project.notes) message += "\nnote: " + printable(note);
    throw Error(message);
  }
}

}  // namespace

DesignRun::DesignRun(RunSpec spec, Progress& progress)
    : spec_(std::move(spec)),
      progress_(progress),
      outputs_(spec_.outputs),
      project_(open_project(spec_)),
      design_(build(spec_, project_, progress)) {
  outputs_.protect(inputs());
  append(project_.notes, use_stated_clocks(project_.clocks, design_->ports(), spec_.board));
}

std::vector<std::filesystem::path> DesignRun::inputs() const {
  std::vector<std::filesystem::path> files = design_->files();
  append(files, project_.settings);
  return files;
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

RunSpec DesignRun::completed_spec() const {
  RunSpec spec = completed(spec_, simulated_->board());
  if (!design_->runs_code()) spec.design.top = design_->top();
  return spec;
}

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
  subject.notes.insert(subject.notes.begin(), project_.notes.begin(), project_.notes.end());
  subject.chosen = chosen_flags(simulated_->board(), request);
  if (sources.top.empty() && !design_->runs_code()) {
    RunSpec top_alone;
    top_alone.design.top = design_->top();
    subject.chosen.insert(subject.chosen.begin(), pasteable(as_words(top_alone)));
  }
  return subject;
}

}  // namespace lcdsim
