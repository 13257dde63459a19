#include "sim/output/output_files.h"

#include <fmt/core.h>
#include <sys/stat.h>

#include <array>
#include <csignal>
#include <fstream>

namespace lcdsim {
namespace {

namespace fs = std::filesystem;

bool same_inode(const fs::path& a, const fs::path& b) {
  struct stat first {};
  struct stat second {};
  return stat(a.c_str(), &first) == 0 && stat(b.c_str(), &second) == 0 &&
         first.st_dev == second.st_dev && first.st_ino == second.st_ino;
}

fs::path destination(const fs::path& path) {
  std::error_code ignored;
  const fs::path whole = fs::weakly_canonical(fs::absolute(followed(path), ignored), ignored);
  return whole.empty() ? path : whole;
}

bool same_file(const fs::path& a, const fs::path& b) {
  return !same_inode(a, "/dev/null") && (same_inode(a, b) || destination(a) == destination(b));
}

void refuse_input(const std::string& name, const fs::path& output,
                  const std::vector<fs::path>& inputs) {
  for (const fs::path& input : inputs) {
    if (!same_file(output, input)) continue;
    throw Error(fmt::format("{}: {} would overwrite the input {}; choose another name", name,
                            in_quotes(output.string()), in_quotes(input.string())));
  }
}

void copy_to_stdout(const fs::path& path) {
  const Console console;
  std::ifstream file(path, std::ios::binary);
  std::array<char, BUFSIZ> block{};
  while (file.read(block.data(), block.size()).gcount() != 0) {
    console.print({block.data(), static_cast<std::size_t>(file.gcount())});
  }
  console.flush();
}

}  // namespace

OutputFiles::OutputFiles(const Arguments& arguments, const Flags& flags,
                         const std::vector<fs::path>& inputs) {
  protect(inputs);
  if (arguments.project_file) protect({*arguments.project_file});
  for (const std::string& module : arguments.values("--module")) {
    std::error_code ignored;
    if (fs::exists(module, ignored)) protect({module});
  }
  for (const Flag& flag : flags) {
    if (flag.is_path() && arguments.has(flag.name)) add(flag.name, *arguments.value(flag.name));
  }
}

void OutputFiles::add(const std::string& name, const fs::path& path) {
  if (path.empty()) throw Error(name + ": the file name is empty");
  File file{path == "-" ? "/dev/stdout" : path, {}, {}};
  refuse_input(name, file.path, inputs_);
  for (const auto& [other_name, other] : files_) {
    if (!same_file(file.path, other.path)) continue;
    throw Error(fmt::format("{} and {} would both write {}; give each a file of its own",
                            other_name, name, in_quotes(path.string())));
  }
  try {
    if (same_file(file.path, "/dev/stdout"))
      file.stdout_folder = std::make_unique<TemporaryFolder>();
    file.file = std::make_unique<AtomicFile>(
        file.stdout_folder ? file.stdout_folder->path() / "output" : file.path);
  } catch (const Error& error) {
    throw Error(name + ": " + error.what());
  }
  files_.emplace(name, std::move(file));
  // `--log | head` must not cost the files. A handler, since a child would inherit SIG_IGN.
  std::signal(SIGPIPE, [](int) {});
}

void OutputFiles::protect(const std::vector<fs::path>& inputs) {
  for (const auto& [name, file] : files_) refuse_input(name, file.path, inputs);
  inputs_.insert(inputs_.end(), inputs.begin(), inputs.end());
}

bool OutputFiles::is_ordinary(const std::string& name) const {
  const File& file = files_.at(name);
  std::error_code ignored;
  return !file.stdout_folder && !fs::is_other(file.path, ignored);
}

const fs::path& OutputFiles::draft(const std::string& name) const {
  return files_.at(name).file->draft();
}

void OutputFiles::commit() {
  for (const auto& [name, file] : files_) {
    file.file->commit();
    if (file.stdout_folder) copy_to_stdout(file.stdout_folder->path() / "output");
  }
}

Console OutputFiles::console() const {
  for (const auto& [name, file] : files_) {
    if (file.stdout_folder) return Console(stderr);
  }
  return Console(stdout);
}

}  // namespace lcdsim
