#include "sim/support/files.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <fstream>
#include <system_error>

#include <fmt/core.h>
#include <lcdsim/error.h>

#include "models/base/text.h"

namespace lcdsim {
namespace {

namespace fs = std::filesystem;

Error unwritable(const fs::path& path, int error) {
  const char* way_out = error == ENOENT   ? "; make its folder first"
                        : error == EISDIR ? "; name a file in it"
                                          : "; choose another path";
  return Error{fmt::format("cannot write {}: {}{}", in_quotes(path.string()),
                           std::generic_category().message(error), way_out)};
}

fs::path temporary_root() {
  const char* chosen = std::getenv("TMPDIR");
  return chosen != nullptr && *chosen != 0 ? chosen : "/tmp";
}

mode_t default_mode() {
  const mode_t mask = umask(0);
  umask(mask);
  return 0666 & ~mask;
}

}  // namespace

fs::path followed(fs::path path) {
  std::error_code error;
  for (int hops = 0; hops < 40 && fs::is_symlink(path, error); ++hops) {
    path = path.parent_path() / fs::read_symlink(path, error);
  }
  return path;
}

TemporaryFolder::TemporaryFolder(const fs::path& parent) {
  const fs::path root = fs::absolute(parent.empty() ? temporary_root() : parent);
  std::string name = root / "lcdsim-XXXXXX";
  if (mkdtemp(name.data()) == nullptr) throw unwritable(root, errno);
  path_ = name;
}

TemporaryFolder::~TemporaryFolder() {
  std::error_code ignored;
  fs::remove_all(path_, ignored);
}

AtomicFile::AtomicFile(fs::path target) : name_(std::move(target)) {
  if (name_.empty()) throw Error("an output's file name is empty");
  struct stat status {};
  const bool exists = stat(name_.c_str(), &status) == 0;
  if (!exists && errno != ENOENT) throw unwritable(name_, errno);
  if ((exists && S_ISDIR(status.st_mode)) || !name_.has_filename()) throw unwritable(name_, EISDIR);
  if (exists && access(name_.c_str(), W_OK) != 0) throw unwritable(name_, errno);

  // /dev/stdout may lead to a regular file, which is already open and must not be replaced.
  is_stream_ = exists && (!S_ISREG(status.st_mode) || starts_with(name_.native(), "/dev/std") ||
                          starts_with(name_.native(), "/dev/fd/"));
  target_ = fs::absolute(is_stream_ ? name_ : followed(name_));
  std::string draft = (is_stream_ ? temporary_root() : target_.parent_path()) / ".lcdsim-XXXXXX";
  const int file = mkstemp(draft.data());
  if (file < 0) throw unwritable(name_, errno);
  if (!is_stream_) fchmod(file, exists ? status.st_mode & 0777 : default_mode());
  close(file);
  draft_ = draft;
}

AtomicFile::~AtomicFile() {
  if (!draft_.empty()) unlink(draft_.c_str());
}

void AtomicFile::commit() {
  if (is_stream_) {
    std::ifstream in(draft_, std::ios::binary);
    std::ofstream out(target_, std::ios::binary | std::ios::app);
    if (in.peek() != EOF) out << in.rdbuf();
    if (!out.flush()) throw unwritable(name_, errno);
    return;
  }
  if (rename(draft_.c_str(), target_.c_str()) != 0) throw unwritable(name_, errno);
  draft_.clear();
}

void AtomicFile::commit(std::string_view contents) {
  try {
    write_file(draft_, contents);
  } catch (const Error&) {
    throw unwritable(name_, errno);
  }
  commit();
}

void write_file(const fs::path& path, std::string_view contents) {
  std::ofstream out(path, std::ios::binary);
  out.write(contents.data(), static_cast<std::streamsize>(contents.size()));
  out.close();
  if (!out) throw unwritable(path, errno);
}

}  // namespace lcdsim
