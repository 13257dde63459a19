#include "sim/support/process.h"

#include <fcntl.h>
#include <spawn.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <system_error>
#include <thread>

#include <fmt/core.h>
#include <lcdsim/error.h>

#include "models/base/text.h"
#include "sim/support/interrupt.h"

namespace lcdsim {
namespace {

namespace fs = std::filesystem;

std::vector<char*> pointers(std::vector<std::string>& strings) {
  std::vector<char*> list;
  list.reserve(strings.size() + 1);
  for (std::string& string : strings) list.push_back(string.data());
  list.push_back(nullptr);
  return list;
}

std::vector<std::string> environment_with(const std::map<std::string, std::string>& added) {
  std::vector<std::string> entries;
  for (char** entry = environ; *entry != nullptr; ++entry) {
    const std::string text = *entry;
    if (added.count(text.substr(0, text.find('='))) == 0) entries.push_back(text);
  }
  for (const auto& [name, value] : added) entries.push_back(fmt::format("{}={}", name, value));
  return entries;
}

std::string contents_of(int file) {
  std::string text;
  std::array<char, 1 << 16> block{};
  for (;;) {
    const ssize_t size = pread(file, block.data(), block.size(), static_cast<off_t>(text.size()));
    if (size <= 0) return text;
    text.append(block.data(), static_cast<std::size_t>(size));
  }
}

/// Whether the child has ended by the limit. It is left to be reaped.
bool ends_within(pid_t id, std::chrono::milliseconds limit) {
  const auto deadline = std::chrono::steady_clock::now() + limit;
  do {
    siginfo_t info{};
    const int failed = waitid(P_PID, static_cast<id_t>(id), &info, WEXITED | WNOHANG | WNOWAIT);
    if (failed != 0 || info.si_pid != 0) return true;
    std::this_thread::sleep_for(std::chrono::milliseconds(1));
  } while (std::chrono::steady_clock::now() < deadline);
  return false;
}

/// The same with no limit.
void wait_for_end(pid_t id) {
  siginfo_t info{};
  while (waitid(P_PID, static_cast<id_t>(id), &info, WEXITED | WNOWAIT) < 0 && errno == EINTR) {
  }
}

}  // namespace

// Output goes to files in memory, not to pipes, so a child never waits for us to read it.
Process::Process(const Invocation& invocation)
    : out_(memfd_create("out", MFD_CLOEXEC)), err_(memfd_create("err", MFD_CLOEXEC)) {
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, invocation.input.c_str(), O_RDONLY, 0);
  posix_spawn_file_actions_adddup2(&actions, out_, STDOUT_FILENO);
  posix_spawn_file_actions_adddup2(&actions, err_, STDERR_FILENO);
  for (const auto& [number, file] : invocation.files) {
    posix_spawn_file_actions_adddup2(&actions, file, number);
  }
  if (!invocation.folder.empty()) {
    posix_spawn_file_actions_addchdir_np(&actions, invocation.folder.c_str());
  }
  std::vector<std::string> words = invocation.words;
  std::vector<std::string> environment = environment_with(invocation.environment);
  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP);

  const std::lock_guard lock(leftovers().mutex);
  const int error = interrupted()
                        ? EINTR
                        : posix_spawnp(&id_, words.at(0).c_str(), &actions, &attributes,
                                       pointers(words).data(), pointers(environment).data());
  posix_spawnattr_destroy(&attributes);
  posix_spawn_file_actions_destroy(&actions);
  if (error != 0) {
    close(out_);
    close(err_);
    if (interrupted()) throw Interrupted();
    throw Error(fmt::format("cannot start {}: {}; is it installed and on PATH?",
                            in_quotes(words[0]), std::generic_category().message(error)));
  }
  leftovers().process_groups.insert(id_);
}

Process::~Process() {
  if (id_ > 0) reap();
  close(out_);
  close(err_);
}

void Process::signal(int number) const {
  if (id_ > 0) kill(id_, number);
}

Completion Process::wait(std::optional<std::chrono::milliseconds> limit) {
  Completion completion;
  completion.timed_out = limit && !ends_within(id_, *limit);
  if (!limit) wait_for_end(id_);
  const int status = reap();
  if (interrupted()) throw Interrupted();
  completion.status = WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
  completion.out = contents_of(out_);
  completion.err = contents_of(err_);
  return completion;
}

int Process::reap() {
  {
    // Until its leader is reaped, the group's number cannot have gone to anyone else.
    const std::lock_guard lock(leftovers().mutex);
    kill(-id_, SIGKILL);
    leftovers().process_groups.erase(id_);
  }
  int status = 0;
  while (waitpid(id_, &status, 0) < 0 && errno == EINTR) {
  }
  id_ = -1;
  return status;
}

std::optional<fs::path> find_program(const std::string& name) {
  const auto runs = [](const fs::path& path) {
    std::error_code ignored;
    return access(path.c_str(), X_OK) == 0 && fs::is_regular_file(path, ignored);
  };
  if (name.find('/') != std::string::npos) {
    return runs(name) ? std::optional(fs::absolute(name)) : std::nullopt;
  }
  const char* folders = std::getenv("PATH");
  for (const std::string& folder : split(folders != nullptr ? folders : "/usr/bin:/bin", ':')) {
    if (runs(fs::path(folder) / name)) return fs::absolute(fs::path(folder) / name);
  }
  return std::nullopt;
}

fs::path own_program() { return fs::read_symlink("/proc/self/exe"); }

std::string pasteable(const std::vector<std::string>& words) {
  constexpr std::string_view kPlain =
      "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789_-+=@%:,./";
  std::vector<std::string> quoted;
  for (const std::string& word : words) {
    const bool plain = !word.empty() && word.find_first_not_of(kPlain) == std::string::npos;
    std::string& text = quoted.emplace_back(plain ? "" : "'");
    for (const char letter : printable(word))
      text += letter == '\'' ? "'\\''" : std::string{letter};
    if (!plain) text += '\'';
  }
  return join(quoted, " ");
}

}  // namespace lcdsim
