// The result as JUnit XML.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "tb/result.h"

namespace lcdsim {

struct TestCase {
  enum class Outcome : std::uint8_t { Passed, Failed, Skipped, Error };

  std::string name;
  Outcome outcome = Outcome::Passed;
  std::string message = {};  ///< One line, for a case that did not pass.
  std::string detail = {};
};

/// One suite as JUnit XML, in the dialect that both Jenkins and GitLab read.
std::string junit_suite(const std::string& name, const std::vector<TestCase>& cases);

/// One case a rule. A rule that was never exercised, or is undecided, is skipped and not passed.
std::string junit_report(const Result& result);

}  // namespace lcdsim
