#include "sim/support/open_file.h"

#include <fcntl.h>
#include <sys/socket.h>
#include <unistd.h>

#include <array>
#include <system_error>

#include <lcdsim/error.h>

namespace lcdsim {
namespace {

/// Above the numbers that files are given in a child, so that none replaces another there.
constexpr int kLowestNumber = 10;

}  // namespace

OpenFile::OpenFile(int number) : number_(fcntl(number, F_DUPFD_CLOEXEC, kLowestNumber)) {
  const int error = errno;
  close(number);
  if (number_ < 0) {
    throw Error("cannot open a file for the simulator: " + std::generic_category().message(error));
  }
}

OpenFile::~OpenFile() { close(number_); }

void open_socket(std::optional<OpenFile>& ours, std::optional<OpenFile>& theirs) {
  std::array<int, 2> ends = {-1, -1};
  socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data());
  ours.emplace(ends[0]);
  theirs.emplace(ends[1]);
}

}  // namespace lcdsim
