// `lcdsim signoff`: a user's design under all that a board may vary.
#include <algorithm>

#include <fmt/core.h>

#include "models/base/quantities.h"
#include "sim/commands/commands.h"
#include "sim/commands/project_file.h"
#include "sim/commands/spec_flags.h"
#include "sim/signoff/signoff_run.h"

namespace lcdsim {
namespace {

constexpr int kDefaultSeeds = 8;
constexpr int kMostSeeds = 10'000;

int parse_seed_count(const std::string& text) { return parse_whole(text, 0, kMostSeeds); }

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
    if (flag.name == "--vcd" || flag.name == "--png") flag.help += ", of the first row that fails";
  }
  return concat({flags, own_flags()});
}

ExitCode sign_off(Arguments arguments) {
  SignoffSpec spec;
  spec.shard = arguments.parse("--shard", parse_shard);
  spec.seeds = arguments.parse("--seeds", parse_seed_count).value_or(kDefaultSeeds);
  spec.all_modules = lowercase(arguments.value("--module").value_or("")) == "all";
  if (spec.all_modules) arguments.flags.erase("--module");
  spec.run = design_spec_from(arguments);
  // The spec holds what the project file said, so a row's command must not read it again.
  std::error_code ignored;
  spec.run.ignores_project_file = std::filesystem::exists(kProjectFileName, ignored);
  return exit_code(run_signoff(spec));
}

}  // namespace

Command signoff_command() {
  return {"signoff",
          "Run your RTL at every corner, from every warm start and from unreset state",
          design_operands(),
          signoff_flags(),
          {"lcdsim signoff *.v --clock 50MHz",
           "lcdsim signoff *.v --clock 50MHz --module all --delay e=4ns --sdc lcd.sdc",
           "lcdsim signoff *.v --clock 50MHz --shard 2/4 --junit signoff-2.xml"},
          sign_off};
}

}  // namespace lcdsim
