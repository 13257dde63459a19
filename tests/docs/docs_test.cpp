// The manual's commands are run, and what it shows of their output is compared.
//
// A block fenced as `sh` must run to its end, each command with any exit code but 2. In a block
// fenced as `console`, a line that begins with "$ " is a command and the rest is its output, where
// a line of "..." stands for any lines.

#include <gmock/gmock.h>

#include <algorithm>

#include "models/base/text.h"
#include "tests/support/workspace.h"

namespace lcdsim::test {
namespace {

namespace fs = std::filesystem;
using Lines = std::vector<std::string>;

Lines pages() {
  Lines names = {"README.md"};
  for (const fs::directory_entry& file : fs::directory_iterator(source_dir() / "docs")) {
    if (file.path().extension() == ".md")
      names.push_back("docs/" + file.path().filename().string());
  }
  std::sort(names.begin(), names.end());
  return names;
}

Lines lines_of(const std::string& text) {
  Lines lines = split(text, '\n');
  for (std::string& line : lines) line.erase(line.find_last_not_of(' ') + 1);
  while (!lines.empty() && lines.back().empty()) lines.pop_back();
  return lines;
}

bool shows(const Lines& shown, std::size_t i, const Lines& output, std::size_t j) {
  if (i == shown.size()) return j == output.size();
  if (shown[i] == "...")
    return shows(shown, i + 1, output, j) || (j < output.size() && shows(shown, i, output, j + 1));
  return j < output.size() && shown[i] == output[j] && shows(shown, i + 1, output, j + 1);
}

struct Page : testing::TestWithParam<std::string>, Workspace {
  const std::string text = read_file(source_dir() / GetParam(), 1 << 20);

  Completion shell(const Lines& commands) const {
    Invocation bash = invocation({});
    bash.words = {"bash", write(".block.sh", "trap '((($? == 1 || $? == 3))) || exit 2' ERR\n" +
                                                 join(commands, "\n") + "\nexit 0\n")};
    bash.environment["PATH"] = program().parent_path().string() + ":" + std::getenv("PATH");
    return run_process(bash);
  }

  void check_block(const std::string& kind, const Lines& block) const {
    Lines commands;
    Lines shown;
    for (const std::string& line : block) {
      if (kind == "sh") commands.push_back(line);
      if (kind == "console")
        (starts_with(line, "$ ") ? commands : shown)
            .push_back(starts_with(line, "$ ") ? line.substr(2) : line);
    }
    // The project's own scripts are what runs this test.
    commands.erase(
        std::remove_if(commands.begin(), commands.end(),
                       [](const std::string& line) { return starts_with(line, "scripts/"); }),
        commands.end());
    if (commands.empty()) return;
    const Completion done = shell(commands);
    EXPECT_EQ(done.status, 0) << join(commands, "\n") << '\n' << done.err;
    EXPECT_TRUE(kind == "sh" || shows(shown, 0, lines_of(done.out), 0))
        << join(commands, "\n") << "\nnow prints:\n"
        << done.out;
  }
};

TEST_P(Page, HasCommandsThatRunAndPrintWhatItShows) {
  for (const char* folder : {"examples", "rtl"})
    fs::copy(source_dir() / folder, path(folder), fs::copy_options::recursive);
  std::optional<std::string> kind;
  Lines block;
  for (const std::string& line : lines_of(text)) {
    if (!starts_with(line, "```")) {
      block.push_back(line);
      continue;
    }
    if (kind) check_block(*kind, block);
    kind = kind ? std::nullopt : std::optional(line.substr(3));
    block.clear();
  }
  EXPECT_EQ(kind, std::nullopt) << "a block is left open";
}

TEST_P(Page, HasNoDeadLink) {
  for (std::size_t at = text.find("]("); at != std::string::npos; at = text.find("](", at + 1)) {
    const std::string target = text.substr(at + 2, text.find_first_of("#)", at) - at - 2);
    if (target.find(':') != std::string::npos) continue;
    EXPECT_TRUE(fs::exists((source_dir() / GetParam()).parent_path() / target)) << target;
  }
}

INSTANTIATE_TEST_SUITE_P(Manual, Page, testing::ValuesIn(pages()));

}  // namespace
}  // namespace lcdsim::test
