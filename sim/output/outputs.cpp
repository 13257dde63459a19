#include "sim/output/outputs.h"

#include <algorithm>

#include "models/base/text.h"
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

namespace fs = std::filesystem;

class Outputs::Parts : public LcdListener {
 public:
  explicit Parts(const OutputSpec& spec)
      : files(spec), console(files.console()), window(spec.wave_window), logs_(spec.log) {
    if (window && !files.has(Output::Waves)) throw Error("--vcd-window needs --vcd FILE");
    if (!files.has(Output::Waves)) return;
    wave_path_ = spec.files.at(Output::Waves);
    if (files.is_ordinary(Output::Waves)) add_save_file();
  }

  void attach(Lcd& lcd, Judge& judge) {
    lcd_ = &lcd;
    last_transfer = {};
    lcd.attach(*this);
    if (files.has(Output::Html)) lcd.attach(history_.emplace(lcd));
    if (files.has(Output::Waves)) lcd.attach(waves_.emplace(lcd));
    judge.on_violation([this](const Violation& violation) {
      if (history_) history_->note(violation);
      if (waves_) waves_->note(violation);
    });
  }

  void on_transfer(const Transfer& transfer) override {
    last_transfer = transfer.time;
    if (logs_) console.print(log_line(transfer, lcd_->setup().corner.module, console.style()));
  }

  void write(const Result& result, const WaveExtras& extras) {
    files.write(Output::Json, [&] { return json_report(result); });
    files.write(Output::Junit, [&] { return junit_report(result); });
    files.write(Output::Png, [&] { return glass_png(result.screen, result.setup.corner.module); });
    files.write(Output::Html, [&] { return html_report(result, *history_); });
    if (waves_) {
      waves_->finish(result.end);
      const bool is_fst = lowercase(wave_path_.extension().string()) == ".fst";
      const WaveLayout layout =
          write_waves(files.draft(Output::Waves), is_fst, *waves_, result, extras);
      files.write(Output::WaveView, [&] { return gtkwave_view(wave_path_, layout, result); });
    }
    files.commit();
  }

  void print(const Result& result) const {
    if (logs_ && result.transfers != 0) console.print("\n");
    console.print(terminal_report(result, console.style()));
    std::string annotations = github_annotations(result);
    if (result.subject.interrupted) {
      annotations += github_annotation(Severity::Error, "lcdsim", "the run was interrupted");
    }
    report_to_github(console, annotations, github_summary(result));
    console.flush();
  }

  OutputFiles files;
  Console console;
  std::optional<Time> window;
  Time last_transfer{};

 private:
  void add_save_file() {
    const fs::path path = save_file(wave_path_);
    if (is_replaceable(path)) return files.add(Output::WaveView, path);
    Console(stderr).print("note: kept " + in_quotes(path.string()) +
                          ", which lcdsim did not write; delete it to get a new view\n");
  }

  fs::path wave_path_;
  bool logs_;
  const Lcd* lcd_ = nullptr;
  std::optional<History> history_;
  std::optional<WaveRecorder> waves_;
};

Outputs::Outputs(const OutputSpec& spec) : parts_(std::make_unique<Parts>(spec)) {}

Outputs::~Outputs() = default;

void Outputs::protect(const std::vector<fs::path>& inputs) const { parts_->files.protect(inputs); }

void Outputs::attach(Lcd& lcd, Judge& judge) { parts_->attach(lcd, judge); }

TimeWindow Outputs::design_window(const Result& result) const {
  const Time centre =
      result.findings.empty() ? parts_->last_transfer : result.findings.front().first.time;
  const Time reach = parts_->window.value_or(result.end);
  return {std::max(Time{}, centre - reach), std::min(result.end, centre + reach)};
}

void Outputs::finish(const Result& result, const WaveExtras& extras) {
  // Files come first, so that a pager does not hold them up. The verdict is shown in any case.
  try {
    parts_->write(result, extras);
  } catch (const Error&) {
    parts_->print(result);
    throw;
  }
  parts_->print(result);
}

}  // namespace lcdsim
