#include "sim/recording/fst.h"

#include <fcntl.h>
#include <fmt/format.h>
#include <fstapi.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <fstream>
#include <utility>

#include <lcdsim/error.h>
#include <sys/prctl.h>

#include "sim/recording/limits.h"
#include "sim/recording/vcd/vcd.h"

namespace lcdsim {
namespace {

constexpr std::uint64_t kUnpackedLimit = recording_limits::kArchiveGibibytes << 30;

/// A block starts with its type and two big-endian numbers: its length, which leaves out the type,
/// and, in a packed block, the length unpacked.
struct Block {
  static constexpr std::size_t kHead = 17;

  explicit Block(std::string_view head) : type(static_cast<unsigned char>(head[0])) {
    for (const char byte : head.substr(1, 8))
      length = length << 8 | static_cast<unsigned char>(byte);
    for (const char byte : head.substr(9, 8))
      unpacked = unpacked << 8 | static_cast<unsigned char>(byte);
  }

  bool has_names() const {
    return type == FST_BL_ZWRAPPER || type == FST_BL_HIER || type == FST_BL_HIER_LZ4 ||
           type == FST_BL_HIER_LZ4DUO;
  }

  int type;
  std::uint64_t length = 0;
  std::uint64_t unpacked = 0;
};

/// The library follows lengths on trust, and reads a file that was cut off as a shorter one.
void check_blocks(const std::string& path, const std::string& name) {
  std::ifstream file(path, std::ios::binary | std::ios::ate);
  const auto size = static_cast<std::uint64_t>(file.tellg());
  bool has_names = false;
  for (std::uint64_t at = 0; at < size;) {
    std::string head(Block::kHead, '\0');
    file.clear();
    file.seekg(static_cast<std::streamoff>(at)).read(head.data(), Block::kHead);
    const Block block(head);
    if (block.length < sizeof block.length || block.length >= size - at) {
      has_names = false;
      break;
    }
    if ((block.has_names() || block.type == FST_BL_GEOM) && block.unpacked > kUnpackedLimit) {
      throw Error(fmt::format("{}: the block at byte {} unpacks to more than the limit of {} GiB",
                              name, at, recording_limits::kArchiveGibibytes));
    }
    has_names = has_names || block.has_names();
    at += block.length + 1;
  }
  if (!has_names) {
    throw Error(name +
                ": the FST file is cut off, and its signals' names were at its end; let "
                "the simulator finish, or dump a VCD");
  }
}

/// Has the library write the file as a VCD of the given nets. A net is a handle, less one.
bool convert(const std::string& path, const std::vector<std::uint32_t>& nets, std::FILE* out) {
  void* const reader = fstReaderOpen(path.c_str());
  if (reader == nullptr || out == nullptr) return false;
  fstReaderSetVcdExtensions(reader, 1);  // Or it leaves out the comments.
  if (fstReaderProcessHier(reader, out) == 0) return false;
  for (const std::uint32_t net : nets) fstReaderSetFacProcessMask(reader, net + 1);
  if (!nets.empty() && fstReaderIterBlocks(reader, nullptr, nullptr, out) == 0) return false;
  const std::string end = fmt::format("#{}\n", fstReaderGetEndTime(reader));
  return std::fputs(end.c_str(), out) >= 0 && std::fflush(out) == 0;
}

/// That VCD, from a child process. On a damaged file the library exits or crashes, and it pushes
/// changes where a Recording is pulled; a process and a pipe answer both.
class Conversion : public ByteStream {
 public:
  Conversion(const std::string& path, std::string name, const std::vector<std::uint32_t>& nets)
      : name_(std::move(name)) {
    std::array<int, 2> ends{};
    if (pipe2(ends.data(), O_CLOEXEC) != 0 || (child_ = fork()) < 0) {
      throw Error(name_ + ": cannot start a process to read it");
    }
    if (child_ == 0) {
      close(ends[0]);
      confine();
      _exit(convert(path, nets, fdopen(ends[1], "w")) ? EXIT_SUCCESS : EXIT_FAILURE);
    }
    close(ends[1]);
    pipe_ = ends[0];
  }
  Conversion(const Conversion&) = delete;
  Conversion& operator=(const Conversion&) = delete;

  ~Conversion() override {
    close(pipe_);
    if (child_ > 0 && kill(child_, SIGKILL) == 0) waitpid(child_, nullptr, 0);
  }

  std::size_t read(char* into, std::size_t size) override {
    const ssize_t count = TEMP_FAILURE_RETRY(::read(pipe_, into, size));
    if (count > 0) return static_cast<std::size_t>(count);
    int status = 0;
    if (count == 0 && child_ > 0) waitpid(std::exchange(child_, 0), &status, 0);
    if (count < 0 || status != 0) throw Error(name_ + ": the FST file is damaged; write it again");
    return 0;
  }

 private:
  /// Keeps a damaged file from filling the memory or the disk, and the library from printing.
  /// However lcdsim ends, the child ends too.
  static void confine() {
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    const rlimit unpacked{kUnpackedLimit, kUnpackedLimit};
    const rlimit none{0, 0};
    setrlimit(RLIMIT_DATA, &unpacked);
    setrlimit(RLIMIT_FSIZE, &unpacked);
    std::signal(SIGXFSZ, SIG_DFL);
    setrlimit(RLIMIT_CORE, &none);
    const int nowhere = ::open("/dev/null", O_WRONLY);
    dup2(nowhere, STDOUT_FILENO);
    dup2(nowhere, STDERR_FILENO);
  }

  std::string name_;
  pid_t child_ = 0;
  int pipe_ = -1;
};

}  // namespace

bool is_fst(std::string_view head) {
  constexpr std::uint64_t kHeaderLength = 329;
  if (head.size() < Block::kHead) return false;
  const Block block(head);
  if (block.type == FST_BL_HDR) return block.length == kHeaderLength;
  return block.type == FST_BL_ZWRAPPER && head[1] == '\0';  // UTF-16 starts with FE too.
}

std::unique_ptr<Recording> open_fst(InputFile& input, std::optional<Frequency> sample_rate) {
  const std::string path = input.seekable_path();
  check_blocks(path, input.name());
  const auto open = [path, name = input.name()](const std::vector<std::uint32_t>& nets) {
    return std::make_unique<Conversion>(path, name, nets);
  };
  return open_vcd({input.name(), open, true}, sample_rate);
}

}  // namespace lcdsim
