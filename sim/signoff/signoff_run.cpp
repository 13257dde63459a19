#include "sim/signoff/signoff_run.h"

#include <algorithm>

#include <fmt/core.h>

#include "models/base/text.h"
#include "sim/output/output_files.h"
#include "sim/run/simulate/design_run.h"
#include "sim/signoff/plan.h"
#include "sim/signoff/signoff_reports.h"
#include "sim/signoff/workers.h"
#include "sim/support/interrupt.h"

namespace lcdsim {
namespace {

/// The outputs that hold the table, and those that show one run and are written by that run.
struct SplitOutputs {
  explicit SplitOutputs(const OutputSpec& all) : of_table(all), of_one_run(all) {
    for (const auto& [output, path] : all.files) {
      const bool shows_one_run = output == Output::Waves || output == Output::Png;
      (shows_one_run ? of_table : of_one_run).files.erase(output);
    }
  }

  OutputSpec of_table;
  OutputSpec of_one_run;
};

struct NominalRun {
  RunSummary summary;
  RunSpec completed;
  CellSet changing;
};

/// A constraint names a port, and nothing tells which port a signal inside the design drives.
void check_pins_are_ports(const RunSpec& spec, const Engine& design) {
  if (design.runs_code())
    throw Error("--sdc: firmware has no ports to constrain; leave the flag out");
  const std::vector<std::string> paths = tapped_paths(spec.board);
  if (paths.empty()) return;
  throw Error(
      fmt::format("--sdc constrains the ports of {}, and {} is a path; give --pin the port's name, "
                  "or leave out --sdc",
                  printable(design.top()), in_quotes(paths.front())));
}

/// The same code as `lcdsim run`. Its build is the one that every row then finds in the cache.
NominalRun run_nominal(const RunSpec& given) {
  RunSpec spec = given;
  spec.outputs = {};
  OutputFiles never_written(given.outputs);  // It refuses now what could not be written at the end.
  Progress progress;
  progress.mute();
  DesignRun design(spec, progress);
  never_written.protect(design.inputs());
  if (never_written.has(Output::Sdc)) check_pins_are_ports(spec, design.design());
  progress.show("running at the nominal corner");
  const Result result = design.run();
  NominalRun nominal{summarise(spec, result), design.completed_spec(), design.changing_cells()};
  if (interrupted()) throw Interrupted();
  return nominal;
}

/// Rows are dealt out in turn, so that each shard gets some of each kind. A nominal run that does
/// not pass is in every shard, so that none passes what `lcdsim run` fails.
std::vector<SignoffRow> share_of(const std::vector<SignoffRow>& rows, Shard shard) {
  std::vector<SignoffRow> share;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    const bool is_dealt = static_cast<int>(i) % shard.count == shard.index - 1;
    const bool concerns_all = i == 0 && rows[i].status != SignoffRow::Status::Pass;
    if (is_dealt || concerns_all) share.push_back(rows[i]);
  }
  return share;
}

/// Runs the first failing row again, or else the nominal one, for its waveform and picture.
void show_one_run(const Signoff& signoff, const OutputSpec& outputs) {
  if (outputs.files.empty() && !outputs.wave_window) return;
  const auto failing =
      std::find_if(signoff.rows.begin(), signoff.rows.end(),
                   [](const SignoffRow& row) { return row.status == SignoffRow::Status::Fail; });
  RunSpec spec = failing != signoff.rows.end() ? failing->run.value().spec : signoff.nominal.spec;
  spec.outputs = outputs;
  try {
    const RunSummary run = run_in_child(spec);
    if (!run.verdict) throw Error(run.trouble);
  } catch (const Interrupted&) {
    return;  // The table is reported all the same.
  }
}

void write_reports(const Signoff& signoff, const OutputSpec& outputs) {
  OutputFiles files(outputs);
  files.write(Output::Json, [&] { return signoff_json(signoff); });
  files.write(Output::Junit, [&] { return signoff_junit(signoff); });
  files.write(Output::Html, [&] { return signoff_html(signoff); });
  files.write(Output::Sdc, [&] { return sdc_constraints(signoff.skews, signoff.nominal.subject); });
  files.commit();
  const Console console = files.console();
  console.print(signoff_terminal(signoff, console.style()));
  report_to_github(console, signoff_annotations(signoff), signoff_markdown(signoff));
  console.flush();
}

}  // namespace

Verdict run_signoff(const SignoffSpec& spec) {
  const NominalRun nominal = run_nominal(spec.run);
  const std::vector<SignoffRow> rows =
      plan_signoff(nominal.completed, nominal.summary, spec.all_modules, spec.seeds);

  Signoff signoff;
  signoff.nominal = nominal.summary;
  signoff.scope = spec.all_modules ? "all modules" : rows.front().module;
  if (spec.shard)
    signoff.scope += fmt::format(", shard {} of {}", spec.shard->index, spec.shard->count);
  signoff.skews = bearable_skews(rows);
  signoff.rows = share_of(rows, spec.shard.value_or(Shard{}));
  run_rows(signoff.rows, NominalScreen(nominal.summary, nominal.changing));

  const SplitOutputs outputs(spec.run.outputs);
  show_one_run(signoff, outputs.of_one_run);
  begin_report();
  signoff.interrupted = interrupted();
  write_reports(signoff, outputs.of_table);
  return signoff.verdict();
}

}  // namespace lcdsim
