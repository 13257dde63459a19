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

}  // namespace

Console::Console(std::FILE* stream) : stream_(stream) {
  style_.colour = isatty(fileno(stream)) != 0 && environment("NO_COLOR").empty() &&
                  environment("TERM") != "dumb";
  style_.unicode = locale_is_utf8();
}

void Console::print(std::string_view text) const {
  std::fwrite(text.data(), 1, text.size(), stream_);
}

void Console::flush() const {
  if ((std::fflush(stream_) != 0 || std::ferror(stream_) != 0) && errno != EPIPE) {
    throw Error(std::string("cannot write to standard ") +
                (stream_ == stdout ? "output" : "error"));
  }
}

void report_to_github(const Console& console, std::string_view annotations,
                      std::string_view summary) {
  if (environment("GITHUB_ACTIONS") != "true") return;
  console.print(annotations);
  const std::string path = environment("GITHUB_STEP_SUMMARY");
  if (path.empty()) return;
  // The verdict does not depend on the summary page, so losing it is no reason to fail the job.
  if (!(std::ofstream(path, std::ios::app) << summary << std::flush)) {
    Console(stderr).print("warning: cannot write the step summary " + in_quotes(path) + '\n');
  }
}

}  // namespace lcdsim
