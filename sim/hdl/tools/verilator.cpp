#include "sim/hdl/tools/verilator.h"

#include <set>

#include <fmt/core.h>
#include <verilated_config.h>

#include <lcdsim/error.h>

#include "models/base/text.h"
#include "sim/hdl/doubt.h"
#include "sim/hdl/embedded_files.h"
#include "sim/support/files.h"

namespace lcdsim {
namespace {

constexpr std::chrono::minutes kLongestTool{10};
constexpr int kErrorsShown = 5;

/// What stands in quotes after `phrase`, on any line.
std::vector<std::string> quoted_after(const std::string& text, const std::string& phrase) {
  std::set<std::string> found;
  for (std::size_t at = 0; (at = text.find(phrase + " '", at)) != std::string::npos;) {
    at += phrase.size() + 2;
    found.insert(text.substr(at, text.find('\'', at) - at));
  }
  return {found.begin(), found.end()};
}

std::string advice_for(const std::string& errors) {
  const auto missing = quoted_after(errors, "Cannot find file containing module:");
  if (!missing.empty()) {
    return fmt::format(
        "\nno source defines {}: add each one's file, or its folder with -I; for a vendor's "
        "block, add its simulation model or a small module of the same name and ports",
        printable(join(missing, ", ")));
  }
  if (errors.find("Cannot find include file") != std::string::npos) {
    return "\nname the included file's folder with -I";
  }
  if (errors.find("Define or directive not defined") != std::string::npos) {
    return "\nadd the file that defines the macro, or define it with -D";
  }
  return {};
}

/// An error with a code, such as `%Error-BLKLOOPINIT`, is about what Verilator cannot do.
bool is_own_limit(const std::string& errors) {
  const auto has = [&](const char* text) { return errors.find(text) != std::string::npos; };
  return has("%Error-") || has("Unsupported") || has("nternal");
}

}  // namespace

Completion run_tool(const Invocation& invocation) {
  Completion done = Process(invocation).wait(kLongestTool);
  if (done.timed_out) {
    throw Error(fmt::format("{} was stopped after {} minutes; leave out what the LCD does not need",
                            invocation.words.front(), kLongestTool.count()));
  }
  return done;
}

std::filesystem::path find_tool(const std::string& name, const std::string& package) {
  if (const auto found = find_program(name)) return std::filesystem::absolute(*found);
  throw Error(
      fmt::format("{} is needed to build this design and is not on PATH; install the "
                  "package '{}'",
                  name, package));
}

std::filesystem::path verilator_program() { return find_tool("verilator_bin", "verilator"); }

std::filesystem::path verilator_headers() { return LCDSIM_VERILATOR_ROOT "/include"; }

void check_verilator_version() {
  const std::string installed = run_verilator({"--version"}, {}).out;
  if (installed.find(VERILATOR_VERSION) != std::string::npos) return;
  throw Error(
      fmt::format("lcdsim was built for Verilator {}, but {} is {}; put that version first "
                  "on PATH, or build lcdsim again",
                  VERILATOR_VERSION, verilator_program().string(), in_quotes(trimmed(installed))));
}

std::vector<std::string> write_verilator_input(const std::string& text, bool uses_primitives,
                                               const std::filesystem::path& folder) {
  write_file(folder / "design.sv", text);
  // Those with -Wno- in capitals are errors to Verilator, and not to the tools that made the board.
  std::vector<std::string> words = split(
      "-Wno-fatal -Wno-lint -Wno-style -Wno-CONTASSREG -Wno-ENUMVALUE -Wno-PROCASSWIRE "
      "-Wno-ZERODLY -Wno-ENDLABEL --timing --timescale 1ps/1ps "
      "--unroll-count 4096 --unroll-stmts 1000000 --no-skip-identical --Mdir . design.sv",
      ' ');
  if (!uses_primitives) return words;
  write_file(folder / "primitives.sv", design_support_files().at("primitives.sv"));
  words.insert(words.end(), {"-v", "primitives.sv"});
  return words;
}

Completion run_verilator(std::vector<std::string> words, const std::filesystem::path& folder) {
  words.insert(words.begin(), verilator_program().string());
  return run_tool({std::move(words), folder, {{"VERILATOR_ROOT", LCDSIM_VERILATOR_ROOT}}});
}

void throw_verilator_errors(const Completion& failed, const SourceNames& names) {
  std::string shown;
  int errors = 0;
  bool in_error = false;
  for (const std::string& line : split(failed.err, '\n')) {
    const auto has = [&](const char* text) { return line.find(text) != std::string::npos; };
    if (starts_with(line, "%")) {
      in_error = starts_with(line, "%Error") && !has("Exiting due to") &&
                 !has("This may be because") && ++errors <= kErrorsShown;
    }
    // Verilator's own hints name its search path and flags, which are not the user's.
    if (has("... Looked in")) in_error = false;
    if (in_error && !line.empty() && !has("... See the manual") && !has("... In instance")) {
      shown += '\n' + printable(names.restore(line));
    }
  }
  if (errors == 0) shown = fmt::format(" Verilator ended with status {}", failed.status);
  if (errors > kErrorsShown) shown += fmt::format("\nand {} more", errors - kErrorsShown);
  const std::string message = "the design does not compile:" + shown + advice_for(failed.err);
  if (errors == 0 || is_own_limit(shown)) throw Unsupported(message);
  throw Error(message);
}

}  // namespace lcdsim
