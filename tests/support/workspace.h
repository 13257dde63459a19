#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "sim/support/files.h"
#include "sim/support/process.h"

namespace lcdsim::test {

std::filesystem::path source_dir();
std::filesystem::path program();

/// A path under the folder `shared` beside the checkout, if it is there. A test skips without it.
std::optional<std::filesystem::path> shared_file(const std::string& relative);

/// Waits for what another process is about to do. False if two minutes pass without it.
bool comes_true(const std::function<bool()>& condition);

/// An empty folder in which a test uses lcdsim as a user would.
class Workspace {
 public:
  std::filesystem::path path(const std::string& name = {}) const { return folder_.path() / name; }
  /// Makes the folders that the name needs, and returns the whole path.
  std::filesystem::path write(const std::string& name, const std::string& contents) const;
  std::string read(const std::string& name) const;

  /// How lcdsim is started here: in a UTF-8 locale, outside CI, with a cache that the tests share.
  Invocation invocation(std::vector<std::string> arguments) const;
  Completion lcdsim(std::vector<std::string> arguments) const {
    return run_process(invocation(std::move(arguments)));
  }

 private:
  TemporaryFolder folder_;
};

}  // namespace lcdsim::test
