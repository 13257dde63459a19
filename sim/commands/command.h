// What a command is: its flags and operands, what the user gave for them, and its exit code.
#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include <lcdsim/error.h>

#include "models/base/text.h"
#include "tb/result.h"

namespace lcdsim {

enum class ExitCode : std::uint8_t { Pass = 0, Fail = 1, CouldNotRun = 2, Undecided = 3 };
ExitCode exit_code(Verdict verdict);

/// One flag, declared once for the parser, the project file, help, the man page and completion.
struct Flag {
  enum class Kind : std::uint8_t { Switch, Value, Values, Path, Paths };

  std::string name;  ///< With its dashes: "--clock", "-G".
  Kind kind = Kind::Switch;
  std::string value_name;  ///< "[PORT=]FREQUENCY"
  std::string help;
  std::vector<std::string> choices = {};  ///< The values that completion offers.

  std::string description() const { return help + (repeats() ? "; may repeat" : ""); }
  bool repeats() const { return kind == Kind::Values || kind == Kind::Paths; }
  bool is_path() const { return kind == Kind::Path || kind == Kind::Paths; }
};
using Flags = std::vector<Flag>;

/// The flags of several groups, one after the other.
Flags concat(const std::vector<Flags>& groups);

/// The place of `text`, in any letter case, among `choices`. Throws Error if it has none.
std::size_t parse_choice(const std::string& text, const std::vector<std::string>& choices);

/// What the user gave a command, on the command line or in the project file.
struct Arguments {
  std::vector<std::string> operands;
  std::map<std::string, std::vector<std::string>> flags;  ///< A switch has no values.
  std::optional<std::string> project_file;                ///< The one that was read.
  std::map<std::string, std::string> places;  ///< "lcdsim.toml:3: " for a flag that came from it.

  bool has(const std::string& flag) const { return flags.count(flag) != 0; }
  std::vector<std::string> values(const std::string& flag) const;
  std::optional<std::string> value(const std::string& flag) const;

  /// The error, with the flag and its place in the project file put before it.
  Error blame(const std::string& flag, const Error& error) const;

  /// Each value through `parse_one`, blaming the flag for any Error.
  template <typename Parse>
  auto parse_all(const std::string& flag, Parse parse_one) const {
    std::vector<decltype(parse_one(std::string()))> parsed;
    for (const std::string& text : values(flag)) {
      try {
        parsed.push_back(parse_one(text));
      } catch (const Error& error) {
        throw blame(flag, error);
      }
    }
    return parsed;
  }

  template <typename Parse>
  auto parse(const std::string& flag, Parse parse_one) const {
    auto parsed = parse_all(flag, parse_one);
    std::optional<typename decltype(parsed)::value_type> last;
    if (!parsed.empty()) last = std::move(parsed.back());
    return last;
  }
};

/// A command's operands. The project file gives them under `key`.
struct Operands {
  std::string name;  ///< "FILE"; empty if the command takes none.
  std::string help;
  bool many = false;
  std::string key = {};  ///< Empty if they are not paths.
  std::vector<std::string> choices = {};
};

struct Command {
  std::string name;
  std::string summary;
  Operands operands;  ///< The command itself says so when a needed one is missing.
  Flags flags;
  std::vector<std::string> examples;
  std::function<ExitCode(const Arguments&)> run;

  bool has_flag(const std::string& flag) const;
};

}  // namespace lcdsim
