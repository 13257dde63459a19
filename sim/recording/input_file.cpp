#include "sim/recording/input_file.h"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstring>
#include <vector>

#include <lcdsim/error.h>

#include "models/base/text.h"
#include "sim/support/files.h"

namespace lcdsim {

std::string ByteStream::take(std::size_t size) {
  std::string bytes;
  std::size_t filled = 0;
  while (filled < size) {
    if (filled == bytes.size()) bytes.resize(std::min<std::size_t>(size, 4 * filled + BUFSIZ));
    const std::size_t count = read(&bytes[filled], bytes.size() - filled);
    if (count == 0) break;
    filled += count;
  }
  bytes.resize(filled);
  return bytes;
}

void CloseFile::operator()(std::FILE* file) const { static_cast<void>(std::fclose(file)); }

class InputFile::Stream : public ByteStream {
 public:
  explicit Stream(InputFile& input) : input_(input) {}

  std::size_t read(char* into, std::size_t size) override {
    const std::size_t count = input_.read_at(offset_, into, size);
    offset_ += count;
    return count;
  }

 private:
  InputFile& input_;
  std::uint64_t offset_ = 0;
};

InputFile::InputFile(const std::string& path) : name_(path == "-" ? "<stdin>" : printable(path)) {
  if (path == "-" && isatty(STDIN_FILENO) != 0) {
    throw Error("standard input is a terminal; pipe a recording into it, or name a file");
  }
  file_.reset(path == "-" ? fdopen(dup(STDIN_FILENO), "rb") : std::fopen(path.c_str(), "rbe"));
  struct stat status {};
  checked(file_ ? fstat(fileno(file_.get()), &status) : -1);
  if (S_ISDIR(status.st_mode)) throw Error(name_ + ": this is a folder; name a recording in it");
  if (S_ISREG(status.st_mode)) return;

  pipe_ = std::move(file_);
  const TemporaryFolder folder;
  file_.reset(std::fopen((folder.path() / "kept").c_str(), "w+be"));
  checked(file_ ? 0 : -1);
}

std::unique_ptr<ByteStream> InputFile::open() { return std::make_unique<Stream>(*this); }

std::string InputFile::seekable_path() {
  std::vector<char> block(BUFSIZ);
  while (pipe_ && read_pipe(block.data(), block.size()) != 0) {
  }
  pipe_.reset();
  return fmt::format("/proc/self/fd/{}", fileno(file_.get()));
}

std::size_t InputFile::read_at(std::uint64_t offset, char* into, std::size_t size) {
  if (pipe_ && offset >= kept_) return read_pipe(into, size);
  return checked(pread(fileno(file_.get()), into, size, static_cast<off_t>(offset)));
}

std::size_t InputFile::read_pipe(char* into, std::size_t size) {
  const std::size_t count = checked(TEMP_FAILURE_RETRY(::read(fileno(pipe_.get()), into, size)));
  if (!keep_) return count;
  if (std::fwrite(into, 1, count, file_.get()) != count || std::fflush(file_.get()) != 0) {
    throw Error(fmt::format("{}: cannot keep a temporary copy: {}; set TMPDIR, or name a file",
                            name_, std::strerror(errno)));
  }
  kept_ += count;
  return count;
}

std::size_t InputFile::checked(std::int64_t result) const {
  if (result < 0) throw Error(fmt::format("{}: cannot read it: {}", name_, std::strerror(errno)));
  return static_cast<std::size_t>(result);
}

}  // namespace lcdsim
