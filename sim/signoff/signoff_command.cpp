#include "sim/signoff/signoff_command.h"

#include <algorithm>

#include <fmt/core.h>

#include "models/base/quantities.h"
#include "sim/commands/bench_flags.h"
#include "sim/hdl/hdl_engine.h"
#include "sim/output/output_files.h"
#include "sim/output/outputs.h"
#include "sim/run/progress.h"
#include "sim/run/run.h"
#include "sim/signoff/plan.h"
#include "sim/signoff/signoff_reports.h"
#include "sim/signoff/workers.h"

namespace lcdsim {
namespace {

constexpr int kDefaultSeeds = 8;
constexpr int kMostSeeds = 10'000;

struct Shard {
  int index = 1;
  int count = 1;
};

Shard parse_shard(const std::string& text) {
  const std::vector<std::string> parts = split(text, '/');
  if (parts.size() != 2) throw Error(in_quotes(text) + " is not I/N, such as 1/4");
  const int count = parse_whole(parts[1], 1, kMostSeeds);
  return {parse_whole(parts[0], 1, count), count};
}

Flags own_flags() {
  return {{"--seeds", Flag::Kind::Value, "N",
           fmt::format("How many random initial states to try (default {})", kDefaultSeeds)},
          {"--shard", Flag::Kind::Value, "I/N",
           "Run only the Ith of N shares of the rows, counted from 1"},
          {"--sdc", Flag::Kind::Path, "FILE",
           "Write the skew that the pins can bear as SDC constraints"}};
}

/// The outputs that show one run, and not the table.
bool shows_one_run(const std::string& flag) {
  return flag == "--vcd" || flag == "--vcd-window" || flag == "--png";
}

/// The flags of `run`, but for those that sign-off varies itself.
Flags signoff_flags() {
  Flags flags = run_command().flags;
  const auto varied = [](const Flag& flag) {
    return flag.name == "--warm" || flag.name == "--seed" || flag.name == "--log";
  };
  flags.erase(std::remove_if(flags.begin(), flags.end(), varied), flags.end());
  for (Flag& flag : flags) {
    if (flag.name == "--module") {
      flag.value_name += "|all";
      flag.choices.emplace_back("all");
    }
    if (flag.is_path() && shows_one_run(flag.name)) flag.help += ", of the first row that fails";
  }
  return concat({flags, own_flags()});
}

Arguments nominal_arguments(Arguments arguments, bool all_modules) {
  for (const Flag& flag : concat({output_flags(), design_trace_flags(), own_flags()}))
    arguments.flags.erase(flag.name);
  if (all_modules) arguments.flags.erase("--module");
  return arguments;
}

/// Rows are dealt out in turn, so that each shard gets some of each kind.
std::vector<SignoffRow> share_of(const std::vector<SignoffRow>& rows, Shard shard) {
  std::vector<SignoffRow> share;
  for (auto i = static_cast<std::size_t>(shard.index - 1); i < rows.size();
       i += static_cast<std::size_t>(shard.count)) {
    share.push_back(rows[i]);
  }
  return share;
}

/// Runs the first failing row again, or else the nominal one, for its waveform and picture.
void show_one_run(const Arguments& given, const Signoff& signoff, const Arguments& nominal) {
  const auto failing =
      std::find_if(signoff.rows.begin(), signoff.rows.end(),
                   [](const SignoffRow& row) { return row.status == SignoffRow::Status::Fail; });
  Arguments arguments = failing != signoff.rows.end() ? failing->arguments.value() : nominal;
  const std::size_t plain = arguments.flags.size();
  for (const auto& [flag, values] : given.flags) {
    if (shows_one_run(flag)) arguments.flags[flag] = values;
  }
  if (arguments.flags.size() == plain) return;
  SignoffRow row;
  settle(row, run_child(arguments));
  if (row.status == SignoffRow::Status::CannotRun) throw Error(row.detail);
}

/// The files that hold the table. Those that show one run are checked now, and written by that run.
OutputFiles table_files(const Arguments& given, const Sources& sources) {
  Flags flags = concat({output_flags(), own_flags()});
  const OutputFiles checked(given, flags, sources.files);
  const auto of_one_run = [](const Flag& flag) { return shows_one_run(flag.name); };
  flags.erase(std::remove_if(flags.begin(), flags.end(), of_one_run), flags.end());
  return {given, flags, sources.files};
}

void write_reports(const Signoff& signoff, OutputFiles& files) {
  const auto write = [&](const std::string& flag, const auto& report) {
    if (files.has(flag)) write_file(files.draft(flag), report(signoff));
  };
  write("--json", signoff_json);
  write("--junit", signoff_junit);
  write("--html", signoff_html);
  write("--sdc", [](const Signoff& of) { return sdc_constraints(of.skews, of.nominal.subject); });
  const Console console = files.console();
  console.print(signoff_terminal(signoff, console.style()));
  report_to_github(console, signoff_annotations(signoff), signoff_markdown(signoff));
  files.commit();
  console.flush();
}

ExitCode sign_off(const Arguments& given) {
  const Shard shard = given.parse("--shard", parse_shard).value_or(Shard{});
  const int seeds =
      given
          .parse("--seeds",
                 [](const std::string& text) { return parse_whole(text, 0, kMostSeeds); })
          .value_or(kDefaultSeeds);
  const bool all_modules = lowercase(given.value("--module").value_or("")) == "all";
  const Arguments arguments = nominal_arguments(given, all_modules);
  validate_bench_flags(arguments);
  const Sources sources = sources_from(arguments);

  OutputFiles files = table_files(given, sources);

  Signoff signoff;
  {
    // The one build, which every run then finds in the cache.
    Progress progress;
    files.protect(
        open_hdl_engine(sources, [&](std::string_view step) { progress.show(step); })->files());
    progress.show("running at the nominal corner");
    signoff.nominal = run_child(arguments);
  }
  if (!signoff.nominal.verdict) {
    Console(stderr).print(signoff.nominal.messages);
    return ExitCode::CouldNotRun;
  }
  const std::vector<SignoffRow> rows = plan_signoff(arguments, signoff.nominal, all_modules, seeds);
  signoff.scope = all_modules ? "all modules" : rows.front().module;
  if (given.has("--shard"))
    signoff.scope += fmt::format(", shard {} of {}", shard.index, shard.count);
  signoff.skews = bearable_skews(rows);
  // A design that never reached the module fails in every shard.
  signoff.rows = rows.size() == 1 ? rows : share_of(rows, shard);
  run_rows(signoff.rows);
  show_one_run(given, signoff, arguments);
  write_reports(signoff, files);
  return exit_code(signoff.verdict());
}

}  // namespace

Command signoff_command() {
  return {"signoff",
          "Run your RTL at every corner, from every warm start and from unreset state",
          run_command().operands,
          signoff_flags(),
          {"lcdsim signoff *.v --clock 50MHz",
           "lcdsim signoff *.v --clock 50MHz --module all --delay e=4ns --sdc lcd.sdc",
           "lcdsim signoff *.v --clock 50MHz --shard 2/4 --junit signoff-2.xml"},
          sign_off};
}

}  // namespace lcdsim
