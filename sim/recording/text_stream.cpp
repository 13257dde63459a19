#include "sim/recording/text_stream.h"

#include <fmt/format.h>
#include <iconv.h>
#include <zlib.h>

#include <array>
#include <cerrno>
#include <string_view>
#include <utility>

#include <lcdsim/error.h>

#include "models/base/text.h"
#include "sim/recording/limits.h"

namespace lcdsim {
namespace {

using namespace std::string_view_literals;

constexpr std::size_t kDecodedBlock = 1 << 16;
constexpr std::string_view kGzipMagic = "\x1F\x8B";

/// A stream that passes through a decoder, block by block.
class Decoder : public ByteStream {
 public:
  Decoder(std::unique_ptr<ByteStream> input, std::string name)
      : input_(std::move(input)), name_(std::move(name)) {}
  Decoder(const Decoder&) = delete;
  Decoder& operator=(const Decoder&) = delete;

 protected:
  ByteStream& input() const { return *input_; }
  [[noreturn]] void fail(const std::string& message) const { throw Error(name_ + ": " + message); }

 private:
  std::unique_ptr<ByteStream> input_;
  std::string name_;
};

class Gunzip : public Decoder {
 public:
  Gunzip(std::unique_ptr<ByteStream> packed, std::string name)
      : Decoder(std::move(packed), std::move(name)) {
    constexpr int kGzipFraming = 16;
    if (inflateInit2(&zlib_, MAX_WBITS + kGzipFraming) != Z_OK) fail("no memory to unpack it");
  }
  ~Gunzip() override { inflateEnd(&zlib_); }

  std::size_t read(char* into, std::size_t size) override {
    zlib_.next_out = reinterpret_cast<Bytef*>(into);
    zlib_.avail_out = static_cast<uInt>(size);
    while (zlib_.avail_out == size && has_input()) unpack();
    const std::size_t count = size - zlib_.avail_out;
    unpacked_ += count;
    if (unpacked_ > recording_limits::kGzipGibibytes << 30) {
      fail(fmt::format("it unpacks to more than the limit of {} GiB; unpack it with gunzip first",
                       recording_limits::kGzipGibibytes));
    }
    return count;
  }

  bool cut() const override { return in_member_; }

 private:
  bool has_input() {
    if (zlib_.avail_in == 0) {
      zlib_.next_in = reinterpret_cast<Bytef*>(block_.data());
      zlib_.avail_in = static_cast<uInt>(input().read(block_.data(), block_.size()));
    }
    // As for gzip itself, padding after the last member is no fault.
    return zlib_.avail_in != 0 && (in_member_ || *zlib_.next_in != 0);
  }

  void unpack() {
    const int status = inflate(&zlib_, Z_NO_FLUSH);
    in_member_ = status != Z_STREAM_END;
    if (status == Z_STREAM_END) {
      inflateReset(&zlib_);
    } else if (status != Z_OK) {
      fail(fmt::format("the gzip data is damaged ({}); pack it again",
                       zlib_.msg != nullptr ? zlib_.msg : zError(status)));
    }
  }

  z_stream zlib_{};
  std::array<char, kDecodedBlock> block_{};
  std::uint64_t unpacked_ = 0;
  bool in_member_ = true;
};

class Transcode : public Decoder {
 public:
  Transcode(std::unique_ptr<ByteStream> wide, std::string name, const char* encoding)
      : Decoder(std::move(wide), std::move(name)), iconv_(iconv_open("UTF-8", encoding)) {
    if (reinterpret_cast<std::intptr_t>(iconv_) == -1) fail("cannot decode it; save it as UTF-8");
  }
  ~Transcode() override { iconv_close(iconv_); }

  std::size_t read(char* into, std::size_t size) override {
    while (decoded_.empty() && decode_block()) {
    }
    const std::size_t count = decoded_.copy(into, size);
    decoded_.erase(0, count);
    return count;
  }

  bool cut() const override { return !undecoded_.empty() || input().cut(); }

 private:
  bool decode_block() {
    const std::string block = input().take(kDecodedBlock);
    undecoded_ += block;
    decoded_.resize(undecoded_.size() * 2);
    char* from = undecoded_.data();
    char* to = decoded_.data();
    std::size_t left = undecoded_.size();
    std::size_t room = decoded_.size();
    if (iconv(iconv_, &from, &left, &to, &room) == SIZE_MAX && errno == EILSEQ) {
      fail("it starts as UTF-16 or UTF-32 text but does not go on so; save it as UTF-8");
    }
    undecoded_.erase(0, undecoded_.size() - left);
    decoded_.resize(decoded_.size() - room);
    return !block.empty();
  }

  iconv_t iconv_;
  std::string undecoded_;
  std::string decoded_;
};

struct Encoding {
  const char* name;  ///< Null for UTF-8.
  std::string_view mark;
};

Encoding encoding_of(std::string_view head) {
  constexpr std::array<Encoding, 5> kMarked = {{{nullptr, "\xEF\xBB\xBF"sv},
                                                {"UTF-32LE", "\xFF\xFE\0\0"sv},
                                                {"UTF-32BE", "\0\0\xFE\xFF"sv},
                                                {"UTF-16LE", "\xFF\xFE"sv},
                                                {"UTF-16BE", "\xFE\xFF"sv}}};
  for (const Encoding& encoding : kMarked) {
    if (starts_with(head, encoding.mark)) return encoding;
  }
  // With no mark, ASCII in UTF-16 shows by every other byte being zero.
  const auto zero_at = [head](std::size_t i) { return i < head.size() && head[i] == '\0'; };
  if (zero_at(1) && zero_at(3) && !zero_at(0) && !zero_at(2)) return {"UTF-16LE", ""};
  if (zero_at(0) && zero_at(2) && !zero_at(1) && !zero_at(3)) return {"UTF-16BE", ""};
  return {nullptr, ""};
}

std::unique_ptr<ByteStream> open_unpacked(InputFile& input) {
  if (input.open()->take(kGzipMagic.size()) != kGzipMagic) return input.open();
  return std::make_unique<Gunzip>(input.open(), input.name());
}

}  // namespace

std::unique_ptr<ByteStream> open_text(InputFile& input) {
  constexpr std::size_t kLongestMark = 4;
  const Encoding encoding = encoding_of(open_unpacked(input)->take(kLongestMark));
  std::unique_ptr<ByteStream> bytes = open_unpacked(input);
  bytes->take(encoding.mark.size());
  if (encoding.name == nullptr) return bytes;
  return std::make_unique<Transcode>(std::move(bytes), input.name(), encoding.name);
}

}  // namespace lcdsim
