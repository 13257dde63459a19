// Standard output or standard error, with what it can show.
#pragma once

#include <cstdio>
#include <string>
#include <string_view>

#include "tb/report/style.h"

namespace lcdsim {

class Console {
 public:
  /// Colour needs a terminal and no NO_COLOR; anything beyond ASCII needs a UTF-8 locale.
  explicit Console(std::FILE* stream = stdout);

  const Style& style() const { return style_; }
  /// Whole lines, none of which a CI runner takes for a command.
  void print(std::string_view text) const;
  void print_as_is(std::string_view text) const;
  /// Throws Error if any of what was printed was lost, unless its reader chose to stop.
  void flush() const;

 private:
  std::FILE* stream_;
  Style style_;
};

/// Spells out a character of whatever GitHub's runner would obey, since text from a design must not
/// command a job: `::` at the start of a line, always, because a container may hide the runner's
/// variables; and the older `##[` anywhere, where they are set.
std::string without_workflow_commands(std::string_view text);

/// Under GitHub Actions, prints `annotations` and adds `summary` to the job's summary page.
void report_to_github(const Console& console, std::string_view annotations,
                      std::string_view summary);

}  // namespace lcdsim
