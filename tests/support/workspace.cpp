#include "tests/support/workspace.h"

#include <thread>

#include "models/base/text.h"

namespace lcdsim::test {

namespace fs = std::filesystem;

fs::path source_dir() { return LCDSIM_SOURCE_DIR; }

fs::path program() { return LCDSIM_PROGRAM; }

std::optional<fs::path> shared_file(const std::string& relative) {
  const fs::path path = source_dir().parent_path() / "shared" / relative;
  return fs::exists(path) ? std::optional(path) : std::nullopt;
}

bool comes_true(const std::function<bool()>& condition) {
  const auto deadline = std::chrono::steady_clock::now() + std::chrono::minutes(2);
  while (!condition()) {
    if (std::chrono::steady_clock::now() > deadline) return false;
    std::this_thread::sleep_for(std::chrono::milliseconds(10));
  }
  return true;
}

fs::path Workspace::write(const std::string& name, const std::string& contents) const {
  fs::create_directories(path(name).parent_path());
  write_file(path(name), contents);
  return path(name);
}

std::string Workspace::read(const std::string& name) const {
  return read_file(path(name), std::size_t{1} << 30);
}

Invocation Workspace::invocation(std::vector<std::string> arguments) const {
  arguments.insert(arguments.begin(), program());
  return {std::move(arguments),
          path(),
          {{"LC_ALL", "C.UTF-8"},
           {"GITHUB_ACTIONS", ""},
           {"GITHUB_STEP_SUMMARY", ""},
           {"LCDSIM_CACHE", LCDSIM_TEST_CACHE}}};
}

}  // namespace lcdsim::test
