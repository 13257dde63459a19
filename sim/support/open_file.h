// Open files that are handed to a child, and sockets to talk to it.
#pragma once

#include <optional>

namespace lcdsim {

/// An open file that is closed with this object. Its number suits Invocation::files.
class OpenFile {
 public:
  /// Takes over the result of a call that opens one. Throws Error if that has failed.
  explicit OpenFile(int number);
  ~OpenFile();
  OpenFile(const OpenFile&) = delete;
  OpenFile& operator=(const OpenFile&) = delete;

  int number() const { return number_; }

 private:
  int number_;
};

/// Opens both ends of a socket. Throws Error.
void open_socket(std::optional<OpenFile>& ours, std::optional<OpenFile>& theirs);

}  // namespace lcdsim
