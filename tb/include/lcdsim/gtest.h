// GoogleTest matchers of a Report. A mismatch prints the whole report.
#pragma once

#include <algorithm>
#include <string>
#include <vector>

#include <gmock/gmock.h>
#include <lcdsim/report.h>

namespace lcdsim {

/// The run passed: something was written, and no rule failed unless it was waived.
MATCHER(HasNoViolations, negation ? "has violations" : "has no violations") { return arg.passed; }

/// The run has a finding of this rule.
MATCHER_P(Breaks, rule, (negation ? "keeps " : "breaks ") + std::string(rule)) {
  return std::any_of(arg.findings.begin(), arg.findings.end(),
                     [&](const Report::Finding& finding) { return finding.rule == rule; });
}

/// The last screen has these rows, from the top. Trailing blanks do not count.
inline testing::Matcher<const Report&> Shows(const std::vector<std::string>& rows) {
  const auto top = [count = rows.size()](std::vector<std::string> screen) {
    screen.resize(std::min(count, screen.size()));
    for (std::string& row : screen) row.erase(row.find_last_not_of(' ') + 1);
    return screen;
  };
  return testing::Field("screen", &Report::screen, testing::ResultOf(top, testing::Eq(top(rows))));
}

}  // namespace lcdsim
