#include "sim/support/files.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <fstream>
#include <system_error>

#include <fmt/core.h>
#include <lcdsim/error.h>

#include "models/base/text.h"
#include "sim/support/interrupt.h"

namespace lcdsim {
namespace {

namespace fs = std::filesystem;

Error unwritable(const fs::path& path, int error) {
  const char* way_out = "; choose another path";
  if (error == ENOENT) way_out = "; make its folder first";
  if (error == EISDIR) way_out = "; name a file in it";
  return Error{fmt::format("cannot write {}: {}{}", in_quotes(path.string()),
                           std::generic_category().message(error), way_out)};
}

fs::path temporary_root() {
  const char* chosen = std::getenv("TMPDIR");
  return chosen != nullptr && *chosen != 0 ? chosen : "/tmp";
}

void discard(const fs::path& leftover) {
  const std::lock_guard lock(leftovers().mutex);
  std::error_code ignored;
  fs::remove_all(leftover, ignored);
  leftovers().paths.erase(leftover);
}

mode_t default_mode() {
  const mode_t mask = umask(0);
  umask(mask);
  return 0666 & ~mask;
}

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

}  // namespace

fs::path followed(fs::path path) {
  std::error_code error;
  for (int hops = 0; hops < 40 && fs::is_symlink(path, error); ++hops) {
    path = path.parent_path() / fs::read_symlink(path, error);
  }
  return path;
}

bool same_file(const fs::path& a, const fs::path& b) {
  return !same_inode(a, "/dev/null") && (same_inode(a, b) || destination(a) == destination(b));
}

bool is_stream(const fs::path& path) {
  std::error_code ignored;
  // /dev/stdout may lead to a regular file, which is already open and must not be replaced.
  const bool is_open =
      starts_with(path.native(), "/dev/std") || starts_with(path.native(), "/dev/fd/");
  return fs::is_other(path, ignored) || (is_open && fs::exists(path, ignored));
}

TemporaryFolder::TemporaryFolder(const fs::path& parent) {
  const fs::path root = fs::absolute(parent.empty() ? temporary_root() : parent);
  std::string name = root / "lcdsim-XXXXXX";
  const std::lock_guard lock(leftovers().mutex);
  if (mkdtemp(name.data()) == nullptr) throw unwritable(root, errno);
  path_ = name;
  leftovers().paths.insert(path_);
}

TemporaryFolder::~TemporaryFolder() { discard(path_); }

AtomicFile::AtomicFile(fs::path target) : name_(std::move(target)) {
  if (name_.empty()) throw Error("an output's file name is empty");
  struct stat status {};
  const bool exists = stat(name_.c_str(), &status) == 0;
  if (!exists && errno != ENOENT) throw unwritable(name_, errno);
  if ((exists && S_ISDIR(status.st_mode)) || !name_.has_filename()) throw unwritable(name_, EISDIR);
  if (exists && access(name_.c_str(), W_OK) != 0) throw unwritable(name_, errno);

  is_stream_ = is_stream(name_);
  target_ = fs::absolute(is_stream_ ? name_ : followed(name_));
  std::string draft = (is_stream_ ? temporary_root() : target_.parent_path()) / ".lcdsim-XXXXXX";
  const std::lock_guard lock(leftovers().mutex);
  const int file = mkstemp(draft.data());
  if (file < 0) throw unwritable(name_, errno);
  if (!is_stream_) fchmod(file, exists ? status.st_mode & 0777 : default_mode());
  close(file);
  draft_ = draft;
  leftovers().paths.insert(draft_);
}

AtomicFile::~AtomicFile() {
  if (!draft_.empty()) discard(draft_);
}

void AtomicFile::commit() {
  if (is_stream_) {
    std::ifstream in(draft_, std::ios::binary);
    std::ofstream out(target_, std::ios::binary | std::ios::app);
    if (in.peek() != EOF) out << in.rdbuf();
    if (!out.flush()) throw unwritable(name_, errno);
    return;
  }
  const std::lock_guard lock(leftovers().mutex);
  if (rename(draft_.c_str(), target_.c_str()) != 0) throw unwritable(name_, errno);
  leftovers().paths.erase(draft_);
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
