#include "sim/commands/command_line.h"

#include <algorithm>
#include <cctype>
#include <cstdio>

#include <fmt/core.h>
#include <CLI/CLI.hpp>

#include "sim/commands/project_file.h"
#include "sim/commands/spec_flags.h"
#include "sim/output/console.h"
#include "sim/output/stand_ins.h"
#include "sim/run/alternatives.h"
#include "sim/run/spec_words.h"
#include "sim/support/interrupt.h"
#include "sim/support/process.h"

namespace lcdsim {
namespace {

void declare(CLI::App& app, const Command& command, Arguments& arguments) {
  CLI::App& parser = *app.add_subcommand(command.name, command.summary);
  parser.allow_extras();  // So that the message for an unknown flag can name the nearest one.
  if (!command.operands.name.empty()) {
    parser.add_option(command.operands.name)
        ->description(command.operands.help)
        ->type_name("")
        ->expected(1, command.operands.many ? CLI::detail::expected_max_vector_size : 1)
        ->allow_extra_args(command.operands.many)
        ->each([&arguments](const std::string& text) { arguments.operands.push_back(text); });
  }
  for (const Flag& flag : command.flags) {
    if (flag.kind == Flag::Kind::Switch) {
      parser.add_flag_callback(
          flag.name, [&] { arguments.flags[flag.name]; }, flag.help);
      continue;
    }
    parser.add_option(flag.name)
        ->description(flag.description())
        ->type_name(flag.value_name)
        ->allow_extra_args(false)
        ->multi_option_policy(CLI::MultiOptionPolicy::TakeAll)
        ->each([&](const std::string& text) {
          std::vector<std::string>& values = arguments.flags[flag.name];
          if (!flag.repeats()) values.clear();
          values.push_back(text);
        });
  }
  if (!command.examples.empty())
    parser.footer("Examples:\n  " + join(command.examples, "\n  ") + "\n");
}

void refuse_extras(const CLI::App& parser, const Command& command) {
  for (const std::string& extra : parser.remaining()) {
    if (extra == "--") continue;
    std::vector<std::string> names;
    for (const Flag& flag : command.flags) names.push_back(flag.name);
    const bool is_flag = starts_with(extra, "-");
    const std::string hint = is_flag ? did_you_mean(extra.substr(0, extra.find('=')), names) : "";
    throw Error(
        fmt::format("`lcdsim {}` {} {}{}", command.name,
                    is_flag ? "has no flag" : "does not expect", in_quotes(extra),
                    hint.empty() ? fmt::format("; see `lcdsim {} --help`", command.name) : hint));
  }
}

/// Last first, as CLI11 wants them. It would take the word after `--flag=` as the flag's value.
std::vector<std::string> words_for_parser(int argc, const char* const* argv) {
  std::vector<std::string> words;
  for (int i = argc - 1; i > 0; --i) {
    std::string word = argv[i];
    if (word.size() > 3 && starts_with(word, "--") && std::isalpha(word[2] & 0xFF) != 0 &&
        word.find('=') == word.size() - 1) {
      words.emplace_back();
      word.pop_back();
    }
    words.push_back(word);
  }
  return words;
}

/// What the user called for: a command with its arguments, or else nothing more to do.
struct Call {
  const Command* command = nullptr;
  Arguments arguments;
  ExitCode otherwise = ExitCode::Pass;
};

Call parse_call(const std::vector<Command>& commands, int argc, const char* const* argv) {
  CLI::App app(
      "Shows what an HD44780-family character LCD would display, and checks every setup,\n"
      "hold and wait of its driver against the datasheet.",
      "lcdsim");
  app.set_version_flag("--version", "lcdsim " LCDSIM_VERSION);
  app.require_subcommand(0, 1);
  app.allow_extras();
  app.get_formatter()->column_width(32);
  Arguments arguments;
  std::vector<std::string> names;
  for (const Command& command : commands) {
    declare(app, command, arguments);
    names.push_back(command.name);
  }
  app.footer(
      "Exit codes: 0 pass, 1 a rule failed, 2 could not run, 3 undecided.\n"
      "`lcdsim COMMAND --help` lists a command's flags, with examples.\n");
  try {
    app.parse(words_for_parser(argc, argv));
  } catch (const CLI::Success& request) {
    app.exit(request);
    return {};
  } catch (const CLI::ParseError& error) {
    throw Error(printable(error.what()) + "; see `lcdsim --help`");
  }

  for (const std::string& extra : app.remaining()) {
    const std::string hint = did_you_mean(extra, names);
    throw Error("there is no command " + in_quotes(extra) +
                (hint.empty() ? "; the commands are " + join(names, ", ") : hint));
  }
  for (const Command& command : commands) {
    if (!app.got_subcommand(command.name)) continue;
    refuse_extras(*app.get_subcommand(command.name), command);
    add_project_file(commands, command, arguments);
    return {&command, arguments};
  }
  fmt::print(stderr, "{}", app.help());
  return {nullptr, {}, ExitCode::CouldNotRun};
}

/// The outputs that a refused command line, and its project file, seem to ask for.
OutputSpec outputs_of_refused(const std::vector<Command>& commands, int argc,
                              const char* const* argv) {
  Arguments arguments;
  for (int i = 1; i < argc; ++i) {
    const std::string word = argv[i];
    const std::string flag = word.substr(0, word.find('='));
    const bool names_a_file =
        flag == project_flag().name ||
        std::any_of(kOutputsToAskFor.begin(), kOutputsToAskFor.end(),
                    [&](Output output) { return flag == output_name(output); });
    if (!names_a_file) {
      arguments.operands.push_back(word);  // Any other word may be an input.
    } else if (flag != word) {
      arguments.flags[flag] = {word.substr(flag.size() + 1)};
    } else if (i + 1 < argc) {
      arguments.flags[flag] = {argv[++i]};
    }
  }
  for (const Command& command : commands) {
    if (argc > 1 && command.name == argv[1]) add_what_is_readable(command, arguments);
  }
  return output_files_from(arguments);
}

std::string as_commands(const Alternatives& choice, const Command& command) {
  constexpr std::size_t kMostListed = 30;
  std::string text = std::string(choice.what()) + ':';
  for (std::size_t index = 0; index < std::min(choice.runs.size(), kMostListed); ++index) {
    text += fmt::format("\n  lcdsim {} {}", command.name,
                        printable(pasteable(as_words(choice.runs[index]))));
  }
  if (choice.runs.size() <= kMostListed) return text;
  return fmt::format("{}\n  and {} more", text, choice.runs.size() - kMostListed);
}

/// Says why there is no verdict, wherever one was expected.
ExitCode give_up(const OutputSpec& outputs, const std::exception& error) {
  const NoVerdict outcome = no_verdict_for(error);
  std::fflush(stdout);
  Console(stderr).print((outcome.interrupted ? "lcdsim: " : "lcdsim: error: ") + outcome.why +
                        '\n');
  report_no_verdict(outputs, outcome);
  std::fflush(stdout);
  return outcome.interrupted ? ExitCode::Undecided : ExitCode::CouldNotRun;
}

}  // namespace

ExitCode dispatch(const std::vector<Command>& commands, int argc, const char* const* argv) {
  Call call;
  try {
    call = parse_call(commands, argc, argv);
  } catch (const std::exception& error) {
    return give_up(outputs_of_refused(commands, argc, argv), error);
  }
  if (call.command == nullptr) return call.otherwise;

  const OutputSpec outputs = output_files_from(call.arguments);
  try {
    handle_interrupts([outputs] { return static_cast<int>(give_up(outputs, Interrupted())); });
    withdraw_old_reports(outputs);
    return call.command->run(call.arguments);
  } catch (const Alternatives& choice) {
    return give_up(outputs, Error(as_commands(choice, *call.command)));
  } catch (const std::exception& error) {
    return give_up(outputs, error);
  }
}

}  // namespace lcdsim
