#include "sim/recording/sigrok.h"

#include <fmt/format.h>
#include <zip.h>

#include <algorithm>
#include <cstring>
#include <deque>
#include <map>

#include <lcdsim/error.h>

#include "models/base/text.h"
#include "sim/recording/limits.h"
#include "sim/recording/notation.h"

namespace lcdsim {
namespace {

constexpr std::size_t kSampleBlock = 1 << 17;
constexpr std::size_t kLargestUnit = 128;  ///< Bytes in a sample.

using Archive = std::unique_ptr<zip_t, decltype(&zip_discard)>;
using Metadata = std::map<std::string, std::string>;

/// Members of an archive, one after the other.
class Members : public ByteStream {
 public:
  Members(zip_t* archive, std::deque<std::string> members, std::string name)
      : archive_(archive), members_(std::move(members)), name_(std::move(name)) {}

  std::size_t read(char* into, std::size_t size) override {
    for (; !members_.empty(); members_.pop_front(), file_.reset()) {
      if (!file_) open_front();
      const zip_int64_t count = zip_fread(file_.get(), into, size);
      if (count < 0) fail(zip_file_strerror(file_.get()));
      if (static_cast<zip_uint64_t>(count) > left_) fail("it is larger than the archive says");
      left_ -= static_cast<zip_uint64_t>(count);
      if (count > 0) return static_cast<std::size_t>(count);
    }
    return 0;
  }

 private:
  void open_front() {
    zip_stat_t status;
    file_.reset(zip_fopen(archive_, members_.front().c_str(), 0));
    if (!file_ || zip_stat(archive_, members_.front().c_str(), 0, &status) != 0) {
      fail(zip_strerror(archive_));
    }
    left_ = status.size;
  }

  [[noreturn]] void fail(const char* reason) const {
    throw Error(fmt::format("{}: cannot unpack {}: {}; save the capture again", name_,
                            in_quotes(members_.front()), reason));
  }

  zip_t* archive_;
  std::deque<std::string> members_;
  std::string name_;
  std::unique_ptr<zip_file_t, decltype(&zip_fclose)> file_{nullptr, zip_fclose};
  zip_uint64_t left_ = 0;
};

/// A value of a GLib key file, which writes a leading space as \s and a backslash twice.
std::string unescaped(std::string_view value) {
  std::string text;
  for (std::size_t i = 0; i < value.size(); ++i) {
    const bool escape = value[i] == '\\' && i + 1 < value.size();
    if (escape) ++i;
    text += escape && value[i] != '\\' ? ' ' : value[i];
  }
  return text;
}

/// The keys of the first device.
Metadata parse_metadata(std::string_view text) {
  Metadata keys;
  bool in_device = false;
  for (const std::string& line : split(text, '\n')) {
    const std::size_t equals = line.find('=');
    if (starts_with(line, "[")) {
      in_device = keys.empty() && starts_with(line, "[device ");
    } else if (in_device && equals != std::string::npos) {
      const std::string_view view = line;
      keys.emplace(trimmed(view.substr(0, equals)), unescaped(trimmed(view.substr(equals + 1))));
    }
  }
  return keys;
}

class SigrokReader : public Recording {
 public:
  SigrokReader(InputFile& input, std::optional<Frequency> sample_rate)
      : name_(input.name()),
        archive_(zip_open(input.seekable_path().c_str(), ZIP_RDONLY, nullptr), zip_discard) {
    if (!archive_) fail("the zip archive is damaged or cut off; save the capture again");
    Metadata metadata = read_metadata();
    find_chunks(metadata["capturefile"]);
    find_channels(metadata);
    header_.sample_rate = parse_sample_rate(metadata["samplerate"]);
    header_.timebase = header_.sample_rate ? Timebase::Sampled : Timebase::Numbered;
    rate_ = header_.sample_rate ? header_.sample_rate : sample_rate;
  }

  const RecordingHeader& header() const override { return header_; }

  void play(const std::vector<std::uint32_t>& nets) override {
    samples_.emplace(archive_.get(), chunks_, name_);
    nets_ = nets;
    block_.clear();
    pending_.clear();
    at_ = 0;
    sample_ = 0;
  }

  RecordedEvent next() override {
    while (pending_.empty()) {
      if (at_ + unit_ > block_.size() && !refill())
        return {RecordedEvent::Kind::End, {now(), 0, {}}};
      if (sample_ != 0) skip_repeats();
      if (at_ + unit_ <= block_.size()) read_sample();
    }
    const SignalChange change = pending_.front();
    pending_.pop_front();
    return {RecordedEvent::Kind::Change, change};
  }

  std::optional<std::string> cut() const override {
    if (at_ == block_.size()) return std::nullopt;
    return fmt::format("{}: the recording is cut off in sample {}", name_, sample_);
  }

 private:
  [[noreturn]] void fail(const std::string& message) const { throw Error(name_ + ": " + message); }

  bool has(const std::string& member) const {
    return zip_name_locate(archive_.get(), member.c_str(), 0) >= 0;
  }

  std::string read_text(const std::string& member) const {
    std::string text = Members(archive_.get(), {member}, name_).take(recording_limits::kLine + 1);
    if (text.size() > recording_limits::kLine) {
      fail(fmt::format("its {} is past the limit of {} MiB", member,
                       recording_limits::kLineMebibytes));
    }
    return text;
  }

  Metadata read_metadata() const {
    if (!has("version") || !has("metadata")) {
      fail("this zip archive is no sigrok session; from another program, export a CSV or a VCD");
    }
    const std::string version(trimmed(read_text("version")));
    if (version != "1" && version != "2") {
      fail(fmt::format("the session has version {}, and lcdsim reads 1 and 2; export it as a VCD",
                       in_quotes(version)));
    }
    return parse_metadata(read_text("metadata"));
  }

  /// The samples are in one member, or in several that are numbered from 1.
  void find_chunks(const std::string& base) {
    if (has(base)) chunks_.push_back(base);
    for (int n = 1; !has(base) && has(fmt::format("{}-{}", base, n)); ++n) {
      chunks_.push_back(fmt::format("{}-{}", base, n));
    }
    if (chunks_.empty()) fail("the session holds no logic samples; capture with logic channels");
    if (has(fmt::format("{}-{}", base, chunks_.size() + 2))) {
      fail(fmt::format("part {} of the samples is missing; save it again", chunks_.size() + 1));
    }
    std::uint64_t room = recording_limits::kArchiveGibibytes << 30;
    for (const std::string& chunk : chunks_) {
      zip_stat_t status;
      if (zip_stat(archive_.get(), chunk.c_str(), 0, &status) != 0 || status.size > room) {
        fail(fmt::format("the samples unpack to more than the limit of {} GiB; export it as a VCD",
                         recording_limits::kArchiveGibibytes));
      }
      room -= status.size;
    }
  }

  /// `probeN` names bit N - 1 of a sample. A channel that was switched off has no such key.
  void find_channels(Metadata& metadata) {
    unit_ = parse_integer<std::size_t>(metadata["unitsize"]).value_or(0);
    if (unit_ == 0 || unit_ > kLargestUnit) {
      fail(fmt::format("the metadata's unitsize is {}; the limit is 1 to {} bytes",
                       in_quotes(metadata["unitsize"]), kLargestUnit));
    }
    header_.nets = static_cast<std::uint32_t>(unit_ * 8);
    for (std::uint32_t net = 0; net < header_.nets; ++net) {
      const auto probe = metadata.find(fmt::format("probe{}", net + 1));
      if (probe != metadata.end()) header_.signals.push_back(make_signal(probe->second, 1, net));
    }
    if (header_.signals.empty()) fail("the metadata names no logic channel");
  }

  Time now() const {
    const std::optional<Time> time = sample_time(sample_, rate_);
    if (!time) fail(past_the_latest_time());
    return *time;
  }

  /// Keeps the sample before the next at the front of the block, to compare with.
  bool refill() {
    const std::size_t passed = at_ - std::min(at_, unit_);
    block_.erase(0, passed);
    at_ -= passed;
    block_ += samples_->take(kSampleBlock);
    return at_ + unit_ <= block_.size();
  }

  /// Compares the block with itself one sample on, which serves for any size of sample.
  void skip_repeats() {
    constexpr std::size_t kStride = 32;
    const char* const bytes = block_.data();
    std::size_t end = at_;
    while (end + kStride <= block_.size() &&
           std::memcmp(bytes + end, bytes + end - unit_, kStride) == 0) {
      end += kStride;
    }
    while (end < block_.size() && bytes[end] == bytes[end - unit_]) ++end;
    const std::size_t repeats = (end - at_) / unit_;
    sample_ += repeats;
    at_ += repeats * unit_;
  }

  void read_sample() {
    for (const std::uint32_t net : nets_) {
      const auto bit = [&](std::size_t at) {
        return (std::uint64_t{static_cast<unsigned char>(block_[at + net / 8])} >> net % 8) & 1;
      };
      if (sample_ == 0 || bit(at_) != bit(at_ - unit_))
        pending_.push_back({now(), net, {bit(at_), 0}});
    }
    ++sample_;
    at_ += unit_;
  }

  std::string name_;
  Archive archive_;
  RecordingHeader header_;
  std::deque<std::string> chunks_;
  std::size_t unit_ = 1;
  std::optional<Frequency> rate_;

  std::optional<Members> samples_;
  std::vector<std::uint32_t> nets_;
  std::string block_;
  std::size_t at_ = 0;        ///< Where the next sample is in the block,
  std::uint64_t sample_ = 0;  ///< and its number.
  std::deque<SignalChange> pending_;
};

}  // namespace

bool is_sigrok(std::string_view head) { return starts_with(head, "PK\x03\x04"); }

std::unique_ptr<Recording> open_sigrok(InputFile& input, std::optional<Frequency> sample_rate) {
  return std::make_unique<SigrokReader>(input, sample_rate);
}

}  // namespace lcdsim
