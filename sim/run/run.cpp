#include "sim/run/run.h"

#include <climits>

#include "models/base/quantities.h"
#include "sim/commands/bench_flags.h"
#include "sim/commands/board_flags.h"
#include "sim/hdl/hdl_engine.h"
#include "sim/run/judged_run.h"
#include "sim/support/files.h"
#include "sim/support/process.h"

namespace lcdsim {
namespace {

using Kind = Flag::Kind;

std::vector<std::filesystem::path> as_paths(const std::vector<std::string>& names) {
  return {names.begin(), names.end()};
}

Time parse_duration(const std::string& text) {
  const Time duration = parse_time(text);
  if (duration <= Time::zero()) throw Error(in_quotes(text) + " is no time to run for; try 100ms");
  return duration;
}

int parse_seed(const std::string& text) { return parse_whole(text, 1, INT_MAX); }

/// One run of the command, from its flags to its report.
class Session {
 public:
  Session(const Arguments& arguments, Sources sources)
      : arguments_(arguments),
        options_{arguments.parse("--for", parse_duration), arguments.parse("--seed", parse_seed)},
        sources_(std::move(sources)) {
    validate_bench_flags(arguments);
    outputs_.emplace(arguments, sources_.files);
    sources_.traced = outputs_->wants_design_trace();
  }

  ExitCode run(const std::function<void(Result&)>& review) {
    const std::unique_ptr<Engine> engine =
        open_hdl_engine(sources_, [&](std::string_view step) { progress_.show(step); });
    const Engine& design = *engine;
    outputs_->protect(design.files());
    DiscoveryRequest request = discovery_request_from(arguments_);
    request.time_limit = options_.duration;
    std::optional<JudgedRun> judged;
    judged.emplace(design, discover(design, request), arguments_, options_);
    const Interrupts interrupts;
    Result result = judged->run(*outputs_, progress_);

    if (!judged->wrote_text() && !result.subject.interrupted) {
      progress_.show("no text came; trying other inputs");
      Retry look =
          retry_inputs(design, request, judged->hookup(), result.end, Interrupts::happened);
      result.subject.interrupted = Interrupts::happened();
      if (look.better && !result.subject.interrupted) {
        outputs_.emplace(arguments_, design.files());
        judged.emplace(design, std::move(*look.better), arguments_, options_);
        result = judged->run(*outputs_, progress_);
      }
      std::vector<std::string>& notes = result.subject.notes;
      notes.insert(notes.end(), look.advice.begin(), look.advice.end());
    }
    result.subject.chosen = chosen_flags(judged->hookup(), request);
    name_sources(design, result.subject);
    if (review) review(result);
    return report(*judged, result);
  }

 private:
  void name_sources(const Engine& design, Subject& subject) const {
    for (const auto& file : sources_.files.empty() ? sources_.lists : sources_.files) {
      subject.files.push_back(file.string());
    }
    if (sources_.top.empty()) {
      subject.chosen.insert(subject.chosen.begin(), pasteable({"--top", design.top()}));
    }
  }

  ExitCode report(const JudgedRun& judged, Result& result) {
    std::optional<TemporaryFolder> folder;
    std::optional<std::filesystem::path> trace;
    if (sources_.traced) {
      progress_.show("recording the design's signals");
      trace = folder.emplace().path() / "design.vcd";
      std::optional<TimeWindow> window;
      if (outputs_->limits_design_trace()) window = outputs_->design_window(result);
      if (const auto note = judged.trace(*trace, window, result.end)) {
        result.subject.notes.push_back(*note);
      }
    }
    progress_.clear();
    return outputs_->finish(result, trace);
  }

  const Arguments& arguments_;
  RunOptions options_;
  Sources sources_;
  Progress progress_;
  std::optional<Outputs> outputs_;
};

}  // namespace

Flags source_flags() {
  return {
      {"--top", Kind::Value, "MODULE", "The top module or entity; by default it is found"},
      {"-G", Kind::Values, "NAME=VALUE", "A parameter or generic of the top"},
      {"-D", Kind::Values, "NAME[=VALUE]", "A macro"},
      {"-I", Kind::Paths, "FOLDER", "Where included files, modules and memory files are"},
      {"-f", Kind::Paths, "LIST", "A file that lists sources, include folders and macros"},
  };
}

Sources sources_from(const Arguments& arguments) {
  Sources sources;
  sources.files = as_paths(arguments.operands);
  sources.lists = as_paths(arguments.values("-f"));
  sources.include_dirs = as_paths(arguments.values("-I"));
  sources.defines = arguments.values("-D");
  sources.parameters = arguments.values("-G");
  sources.top = arguments.value("--top").value_or("");
  sources.taps = tapped_paths(board_from(arguments));
  if (sources.files.empty() && sources.lists.empty()) {
    throw Error("name the design's files, as in: lcdsim run *.v --clock 50MHz");
  }
  return sources;
}

Flags simulation_flags() {
  return {
      {"--for", Kind::Value, "TIME",
       "How long to simulate; by default until the screen has settled, or for 5 s if it never "
       "does"},
      {"--seed", Kind::Value, "N", "Start registers that nothing initialises at random values"},
  };
}

ExitCode run_design(const Arguments& arguments, Sources sources,
                    const std::function<void(Result&)>& review) {
  return Session(arguments, std::move(sources)).run(review);
}

Command run_command() {
  return {
      "run",
      "Simulate your RTL against a module, and check its timing",
      {"FILE", "Verilog, SystemVerilog or VHDL sources; no testbench is needed", true, "files"},
      concat({source_flags(), stimulus_flags(), wiring_flags(), simulation_flags(), bench_flags(),
              board_flags(), warm_flags(), output_flags(), design_trace_flags()}),
      {"lcdsim run *.v --clock 50MHz",
       "lcdsim run lcd.vhd --clock 100MHz --module WH1602B --expect 'Hello' --html report.html",
       "lcdsim run top.v --clock clk=12MHz --reset rst_n=low --pin e=gpio[5] --for 200ms"},
      [](const Arguments& arguments) { return run_design(arguments, sources_from(arguments)); }};
}

}  // namespace lcdsim
