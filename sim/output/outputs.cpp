#include "sim/output/outputs.h"

#include <algorithm>

#include "models/base/quantities.h"
#include "sim/output/output_files.h"
#include "sim/output/wave/gtkwave.h"
#include "sim/output/wave/wave_file.h"
#include "tb/report/github.h"
#include "tb/report/glass_png.h"
#include "tb/report/html/html.h"
#include "tb/report/json.h"
#include "tb/report/junit.h"
#include "tb/report/terminal.h"

namespace lcdsim {
namespace {

namespace fs = std::filesystem;

constexpr const char* kSaveFile = "the GTKWave save file of --vcd";

}  // namespace

Flags output_flags() {
  using Kind = Flag::Kind;
  return {
      {"--log", Kind::Switch, "", "List every transfer, decoded"},
      {"--json", Kind::Path, "FILE", "Write the result as JSON; for any output, - is stdout"},
      {"--junit", Kind::Path, "FILE", "Write JUnit XML, with one case a rule"},
      {"--html", Kind::Path, "FILE", "Write a report for the browser, as one file"},
      {"--vcd", Kind::Path, "FILE", "Write the waves (FST if it ends in .fst) and a GTKWave view"},
      {"--png", Kind::Path, "FILE", "Write a picture of the glass"}};
}

Flags design_trace_flags() {
  return {{"--vcd-window", Flag::Kind::Value, "TIME",
           "Keep the design's own signals only this long either side of the first finding"}};
}

class Outputs::Parts : public LcdListener {
 public:
  Parts(const Arguments& arguments, const std::vector<fs::path>& inputs)
      : files(arguments, output_flags(), inputs),
        console(files.console()),
        window(arguments.parse("--vcd-window", parse_time)),
        wave_path_(arguments.value("--vcd").value_or("")),
        logs_(arguments.has("--log")) {
    if (window && !files.has("--vcd")) throw Error("--vcd-window needs --vcd FILE");
    if (files.has("--vcd") && files.is_ordinary("--vcd")) add_save_file();
  }

  void attach(Lcd& lcd, Judge& judge) {
    lcd_ = &lcd;
    lcd.attach(*this);
    if (files.has("--html")) lcd.attach(history_.emplace(lcd));
    if (files.has("--vcd")) lcd.attach(waves_.emplace(lcd));
    judge.on_violation([this](const Violation& violation) {
      if (history_) history_->note(violation);
      if (waves_) waves_->note(violation);
    });
  }

  void on_transfer(const Transfer& transfer) override {
    last_transfer = transfer.time;
    if (logs_) console.print(log_line(transfer, lcd_->setup().corner.module, console.style()));
  }

  void write(const Result& result, const std::optional<fs::path>& design_trace) {
    const auto write_text = [&](const char* flag, auto make) {
      if (files.has(flag)) write_file(files.draft(flag), make());
    };
    write_text("--json", [&] { return json_report(result); });
    write_text("--junit", [&] { return junit_report(result); });
    write_text("--png", [&] { return glass_png(result.screen, result.setup.corner.module); });
    write_text("--html", [&] { return html_report(result, *history_); });
    if (waves_) {
      waves_->finish(result.end);
      const bool is_fst = lowercase(wave_path_.extension().string()) == ".fst";
      const WaveLayout layout =
          write_waves(files.draft("--vcd"), is_fst, *waves_, result, design_trace);
      write_text(kSaveFile, [&] { return gtkwave_view(wave_path_, layout, result); });
    }
    files.commit();
  }

  void print(const Result& result) const {
    if (logs_ && result.transfers != 0) console.print("\n");
    console.print(terminal_report(result, console.style()));
    report_to_github(console, github_annotations(result), github_summary(result));
    console.flush();
  }

  OutputFiles files;
  Console console;
  std::optional<Time> window;
  Time last_transfer{};

 private:
  void add_save_file() {
    const fs::path path = save_file(wave_path_);
    if (is_replaceable(path)) return files.add(kSaveFile, path);
    Console(stderr).print("note: kept " + in_quotes(path.string()) +
                          ", which lcdsim did not write; delete it to get a new view\n");
  }

  fs::path wave_path_;
  bool logs_;
  const Lcd* lcd_ = nullptr;
  std::optional<History> history_;
  std::optional<WaveRecorder> waves_;
};

Outputs::Outputs(const Arguments& arguments, const std::vector<fs::path>& inputs)
    : parts_(std::make_unique<Parts>(arguments, inputs)) {}

Outputs::~Outputs() = default;

void Outputs::protect(const std::vector<fs::path>& inputs) const { parts_->files.protect(inputs); }

void Outputs::attach(Lcd& lcd, Judge& judge) { parts_->attach(lcd, judge); }

bool Outputs::wants_design_trace() const { return parts_->files.has("--vcd"); }

bool Outputs::limits_design_trace() const { return parts_->window.has_value(); }

TimeWindow Outputs::design_window(const Result& result) const {
  const Time centre =
      result.findings.empty() ? parts_->last_transfer : result.findings.front().first.time;
  const Time reach = parts_->window.value_or(result.end);
  return {std::max(Time{}, centre - reach), std::min(result.end, centre + reach)};
}

ExitCode Outputs::finish(const Result& result, const std::optional<fs::path>& design_trace) {
  // Files come first, so that a pager does not hold them up. The verdict is shown in any case.
  try {
    parts_->write(result, design_trace);
  } catch (const Error&) {
    parts_->print(result);
    throw;
  }
  parts_->print(result);
  return exit_code(result.verdict);
}

ExitCode exit_code(Verdict verdict) {
  if (verdict == Verdict::Pass) return ExitCode::Pass;
  return verdict == Verdict::Fail ? ExitCode::Fail : ExitCode::Undecided;
}

}  // namespace lcdsim
