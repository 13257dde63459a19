#pragma once

#include <string>
#include <vector>

#include <gmock/gmock.h>

#include "tests/support/workspace.h"

namespace lcdsim::test {

/// What `lcdsim run` said.
struct RunOutcome {
  int status = 0;
  std::string report;  ///< Standard output.
  std::string errors;
  std::vector<std::string> screen;  ///< Without trailing blanks.
  std::vector<std::string> failed;  ///< The rules that were broken.
  int transfers = 0;
};

/// Runs the program as a user does, on a design that is given as text or on the example.
class RunCommand : public testing::Test {
 protected:
  RunOutcome run(const std::string& design, const std::vector<std::string>& flags);
  RunOutcome run_example(const std::vector<std::string>& flags);

  Workspace workspace;

 private:
  RunOutcome run_file(const std::string& file, std::vector<std::string> words);
};

}  // namespace lcdsim::test
