#pragma once

#include <cstdio>
#include <string_view>

#include "tb/report/style.h"

namespace lcdsim {

/// Standard output or standard error, with what it can show.
class Console {
 public:
  /// Colour needs a terminal and no NO_COLOR; anything beyond ASCII needs a UTF-8 locale.
  explicit Console(std::FILE* stream = stdout);

  const Style& style() const { return style_; }
  void print(std::string_view text) const;
  /// Throws Error if any of what was printed was lost, unless its reader chose to stop.
  void flush() const;

 private:
  std::FILE* stream_;
  Style style_;
};

/// Under GitHub Actions, prints `annotations` and adds `summary` to the job's summary page.
void report_to_github(const Console& console, std::string_view annotations,
                      std::string_view summary);

}  // namespace lcdsim
