#include "sim/output/output_files.h"

#include <fmt/core.h>

#include <array>
#include <csignal>
#include <fstream>

#include "models/base/text.h"

namespace lcdsim {
namespace {

namespace fs = std::filesystem;

void refuse_input(Output output, const fs::path& path, const std::vector<fs::path>& inputs) {
  for (const fs::path& input : inputs) {
    if (!same_file(path, input)) continue;
    throw OutputRefused(fmt::format("{}: {} would overwrite the input {}; choose another name",
                                    output_name(output), in_quotes(path.string()),
                                    in_quotes(input.string())));
  }
}

void copy_to_stdout(const fs::path& path) {
  const Console console;
  std::ifstream file(path, std::ios::binary);
  std::array<char, BUFSIZ> block{};
  while (file.read(block.data(), block.size()).gcount() != 0) {
    console.print_as_is({block.data(), static_cast<std::size_t>(file.gcount())});
  }
  console.flush();
}

}  // namespace

OutputFiles::OutputFiles(const OutputSpec& spec) : inputs_(spec.inputs) {
  for (const auto& [output, path] : spec.files) add(output, path);
}

void OutputFiles::add(Output output, const fs::path& path) {
  const std::string name = output_name(output);
  if (path.empty()) throw OutputRefused(name + ": the file name is empty");
  File file{path == "-" ? "/dev/stdout" : path, {}, {}};
  refuse_input(output, file.path, inputs_);
  for (const auto& [other, other_file] : files_) {
    if (!same_file(file.path, other_file.path)) continue;
    throw OutputRefused(fmt::format("{} and {} would both write {}; give each a file of its own",
                                    output_name(other), name, in_quotes(path.string())));
  }
  try {
    if (is_stdout(path)) file.stdout_folder = std::make_unique<TemporaryFolder>();
    file.file = std::make_unique<AtomicFile>(
        file.stdout_folder ? file.stdout_folder->path() / "output" : file.path);
  } catch (const Error& error) {
    throw OutputRefused(name + ": " + error.what());
  }
  files_.emplace(output, std::move(file));
  // `--log | head` must not cost the files. A handler, since a child would inherit SIG_IGN.
  std::signal(SIGPIPE, [](int) {});
}

void OutputFiles::protect(const std::vector<fs::path>& inputs) {
  for (const auto& [output, file] : files_) refuse_input(output, file.path, inputs);
  inputs_.insert(inputs_.end(), inputs.begin(), inputs.end());
}

bool OutputFiles::is_ordinary(Output output) const {
  const File& file = files_.at(output);
  std::error_code ignored;
  return !file.stdout_folder && !fs::is_other(file.path, ignored);
}

const fs::path& OutputFiles::draft(Output output) const { return files_.at(output).file->draft(); }

void OutputFiles::write_draft(Output output, const std::string& text) {
  const bool goes_to_the_log = is_report(output) && files_.at(output).stdout_folder;
  write_file(draft(output), goes_to_the_log ? without_workflow_commands(text) : text);
}

void OutputFiles::commit() {
  for (const auto& [output, file] : files_) {
    file.file->commit();
    if (file.stdout_folder) copy_to_stdout(file.stdout_folder->path() / "output");
  }
}

Console OutputFiles::console() const {
  for (const auto& [output, file] : files_) {
    if (file.stdout_folder) return Console(stderr);
  }
  return Console(stdout);
}

bool is_stdout(const fs::path& path) { return path == "-" || same_file(path, "/dev/stdout"); }

}  // namespace lcdsim
