// The bytes of a recording, from a file or a pipe.
#pragma once

#include <cstdint>
#include <cstdio>
#include <memory>
#include <string>

namespace lcdsim {

/// Bytes, read once from front to back.
class ByteStream {
 public:
  virtual ~ByteStream() = default;

  /// Gives up to `size` bytes, and none only at the end. Throws Error.
  virtual std::size_t read(char* into, std::size_t size) = 0;
  /// Whether the end came where more was due.
  virtual bool cut() const { return false; }

  /// The next `size` bytes, or all that are left.
  std::string take(std::size_t size);
};

struct CloseFile {
  void operator()(std::FILE* file) const;
};
using File = std::unique_ptr<std::FILE, CloseFile>;

/// A file or pipe that can be read from its start more than once. What a pipe has given is kept in
/// a nameless temporary file, so that looking ahead costs no memory.
class InputFile {
 public:
  /// "-" is standard input. Throws Error.
  explicit InputFile(const std::string& path);

  /// How messages name it.
  const std::string& name() const { return name_; }
  /// The stream must not outlive this object.
  std::unique_ptr<ByteStream> open();
  /// Promises that no reading starts after the next, so that no more of a pipe need be kept.
  void stop_keeping() { keep_ = false; }
  /// A path that gives all of it with random access, for libraries that open files themselves.
  std::string seekable_path();

 private:
  class Stream;
  std::size_t read_at(std::uint64_t offset, char* into, std::size_t size);
  std::size_t read_pipe(char* into, std::size_t size);
  std::size_t checked(std::int64_t result) const;

  std::string name_;
  File file_;  ///< The file itself, or what is kept of the pipe.
  File pipe_;
  std::uint64_t kept_ = 0;
  bool keep_ = true;
};

}  // namespace lcdsim
