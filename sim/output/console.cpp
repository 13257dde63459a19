#include "sim/output/console.h"

#include <unistd.h>

#include <cerrno>
#include <cstdlib>
#include <fstream>
#include <string>

#include <lcdsim/error.h>

#include "models/base/text.h"

namespace lcdsim {
namespace {

std::string environment(const char* name) {
  const char* const value = std::getenv(name);
  return value == nullptr ? "" : value;
}

/// By name, since a container often names a locale that it has not installed.
bool locale_is_utf8() {
  for (const char* variable : {"LC_ALL", "LC_CTYPE", "LANG"}) {
    const std::string locale = lowercase(environment(variable));
    if (locale.empty()) continue;
    return locale.find("utf-8") != std::string::npos || locale.find("utf8") != std::string::npos;
  }
  return false;
}

bool under_github_actions() { return environment("GITHUB_ACTIONS") == "true"; }

/// The runner trims any of Unicode's white space before it looks for a command.
bool is_blank(std::string_view text) {
  constexpr std::u32string_view kBlanks =
      U" \t\v\f\x85\xA0\u1680\u2000\u2001\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009\u200A"
      U"\u2028\u2029\u202F\u205F\u3000\uFEFF";
  return from_utf8(text).find_first_not_of(kBlanks) == std::u32string::npos;
}

}  // namespace

Console::Console(std::FILE* stream) : stream_(stream) {
  style_.colour = isatty(fileno(stream)) != 0 && environment("NO_COLOR").empty() &&
                  environment("TERM") != "dumb";
  style_.unicode = locale_is_utf8();
}

void Console::print(std::string_view text) const { print_as_is(without_workflow_commands(text)); }

void Console::print_as_is(std::string_view text) const {
  std::fwrite(text.data(), 1, text.size(), stream_);
}

void Console::flush() const {
  if ((std::fflush(stream_) != 0 || std::ferror(stream_) != 0) && errno != EPIPE) {
    throw Error(std::string("cannot write to standard ") +
                (stream_ == stdout ? "output" : "error"));
  }
}

std::string without_workflow_commands(std::string_view text) {
  const bool has_runner = under_github_actions();
  std::string safe;
  std::size_t line_start = 0;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const std::string_view rest = text.substr(at);
    if (starts_with(rest, "::") && is_blank(text.substr(line_start, at - line_start))) {
      safe += "\\u003a";
    } else if (has_runner && starts_with(rest, "##[")) {
      safe += "\\u0023";  // JSON, too, reads this as the character.
    } else {
      safe += text[at];
    }
    if (text[at] == '\n' || text[at] == '\r') line_start = at + 1;
  }
  return safe;
}

void report_to_github(const Console& console, std::string_view annotations,
                      std::string_view summary) {
  if (!under_github_actions()) return;
  console.print_as_is(annotations);
  const std::string path = environment("GITHUB_STEP_SUMMARY");
  if (path.empty()) return;
  // The verdict does not depend on the summary page, so losing it is no reason to fail the job.
  if (!(std::ofstream(path, std::ios::app) << summary << std::flush)) {
    Console(stderr).print("warning: cannot write the step summary " + in_quotes(path) + '\n');
  }
}

}  // namespace lcdsim
