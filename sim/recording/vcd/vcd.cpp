#include "sim/recording/vcd/vcd.h"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "models/base/quantities.h"
#include "models/base/text.h"
#include "sim/recording/vcd/code_filter.h"
#include "sim/recording/vcd/declarations.h"
#include "sim/recording/vcd/writer.h"

namespace lcdsim {
namespace {

using Kind = RecordedEvent::Kind;

/// The deepest buffer of Vivado's logic analyser.
constexpr Femtoseconds kIlaDepth = 131072;

/// A digest of the bits that a SignalValue has no room for, however they are padded.
std::uint64_t digest_of_high_bits(std::string_view bits) {
  std::string_view high =
      bits.substr(0, bits.size() - std::min<std::size_t>(bits.size(), kValueBits));
  if (!high.empty() && high[0] != '1') {
    high.remove_prefix(std::min(high.find_first_not_of(high[0]), high.size()));
  }
  return std::hash<std::string_view>()(high);
}

/// A simulator that stops at $dumplimit says so in a comment (IEEE 1364, 18.1.5), in words of its
/// own. Icarus writes "Dump file limit (700 bytes) exceeded".
class DumpLimitWords {
 public:
  void add(std::string_view word) {
    const std::string lower = lowercase(word);
    const auto has = [&](const char* part) { return lower.find(part) != std::string::npos; };
    has_limit_ = has_limit_ || has("limit");
    has_dump_ = has_dump_ || has("dump") || has("file") || has("size") || has("vcd");
  }
  bool tell_of_the_limit() const { return has_limit_ && has_dump_; }

 private:
  bool has_limit_ = false;
  bool has_dump_ = false;
};

class VcdReader : public Recording {
 public:
  VcdReader(VcdText text, std::optional<Frequency> sample_rate)
      : text_(std::move(text)),
        words_(text_.open({}), text_.name, !text_.converted),
        declared_(read_declarations(words_)),
        latest_(Femtoseconds{kLatestTime.count()} * 1000) {
    RecordingHeader& header = declared_.header;
    identify_writer(declared_.version, header);
    if (header.timebase == Timebase::Numbered && !fits_an_ila())
      header.timebase = Timebase::Unstated;
    if (header.timebase == Timebase::Numbered) numbered_at_ = sample_rate;
  }

  const RecordingHeader& header() const override { return declared_.header; }

  void play(const std::vector<std::uint32_t>& nets) override {
    if (started_ || text_.converted) {
      words_ = Words(text_.open(nets), text_.name, !text_.converted);
      skip_declarations(words_);
    }
    started_ = true;
    now_ = 0;
    dumping_ = true;
    wanted_.assign(declared_.codes.size(), false);
    for (const std::uint32_t net : nets) wanted_[net] = true;
    std::vector<std::string_view> unwanted;
    std::vector<std::string_view> wanted;
    for (std::uint32_t net = 0; net < wanted_.size(); ++net) {
      (wanted_[net] ? wanted : unwanted).emplace_back(declared_.codes[net]);
    }
    filter_ = CodeFilter(unwanted, wanted);
  }

  RecordedEvent next() override {
    for (;;) {
      words_.skip(filter_.unwanted(words_.batch()));
      const std::string_view word = words_.next();
      if (word.empty()) return event(Kind::End);
      if (word[0] == '#') {
        read_time(word.substr(1));
      } else if (auto found = word[0] == '$' ? read_keyword(word) : read_change(word)) {
        return *found;
      }
    }
  }

  std::optional<std::string> cut() const override {
    if (limit_place_) {
      return *limit_place_ +
             ": the simulator stopped dumping at its limit on the file's size; what came before is "
             "reported";
    }
    if (!words_.cut() && !unfinished_) return std::nullopt;
    return words_.place() + ": the recording is cut off here; what came before is reported";
  }

 private:
  /// Vivado's analyser numbers its samples under a timescale of 1 ps. A longer file is no capture.
  bool fits_an_ila() {
    VcdReader::play({});
    for (std::string_view word; !(word = words_.next()).empty();) {
      if (word[0] == '#' && parse_decimal(word.substr(1), 0) > kIlaDepth) return false;
      if (kind_of(word[0]) == WordKind::Value) words_.next();
    }
    return true;
  }

  RecordedEvent event(Kind kind) const {
    const std::optional<Time> time =
        numbered_at_ ? sample_time(now_ / declared_.tick, numbered_at_) : to_time(now_);
    if (!time) words_.fail(past_the_latest_time());
    return {kind, {*time, 0, {}}, 0};
  }

  /// A fault in the very last word is where the file was cut, and no error.
  void fault(const std::string& message) {
    if (!words_.ended()) words_.fail(message);
    unfinished_ = true;
  }

  std::optional<Femtoseconds> parse_stamp(std::string_view text) const {
    if (const auto ticks = parse_integer<std::uint64_t>(text)) return *ticks * declared_.tick;
    // Migen writes fractions of a tick.
    constexpr int kDigits = 6;
    constexpr Femtoseconds kScale = 1'000'000;
    const std::optional<Femtoseconds> parts = parse_decimal(text, kDigits);
    if (!parts || *parts < 0) return std::nullopt;
    if (*parts / kScale > latest_ / declared_.tick) return latest_ + 1;
    return *parts * declared_.tick / kScale;
  }

  void read_time(std::string_view text) {
    const std::optional<Femtoseconds> time = parse_stamp(text);
    if (!time) return fault(in_quotes('#' + std::string(text)) + " is not a time");
    if (*time > latest_) words_.fail(past_the_latest_time());
    if (*time < now_) {
      return fault(
          fmt::format("time runs backwards, from {} to {}; were two runs written into "
                      "one file?",
                      instant(*to_time(now_)), instant(*to_time(*time))));
    }
    now_ = *time;
  }

  std::optional<RecordedEvent> read_keyword(std::string_view word) {
    if (word == "$dumpoff") {
      // The X values that follow mark the gap; they are not levels that a pin had.
      if (std::exchange(dumping_, false)) return event(Kind::Gap);
    } else if (word == "$dumpon") {
      dumping_ = true;
    } else if (word == "$var" || word == "$scope" || word == "$timescale") {
      fault(fmt::format("{} comes after $enddefinitions; were two runs written into one file?",
                        word));
    } else if (word != "$end" && word != "$dumpvars" && word != "$dumpall") {
      skip_section(std::string(word));
    }
    return std::nullopt;
  }

  void skip_section(const std::string& keyword) {
    DumpLimitWords comment;
    for (std::string_view word; (word = words_.next()) != "$end";) {
      comment.add(word);
      // Only a comment may hold anything: a damaged keyword must not swallow the changes after it.
      if (word.empty() || (word[0] == '#' && keyword != "$comment")) {
        return fault(in_quotes(keyword) + " has no $end");
      }
    }
    if (comment.tell_of_the_limit()) limit_place_ = words_.place();
  }

  std::optional<RecordedEvent> read_change(std::string_view word) {
    const WordKind kind = kind_of(word[0]);
    if (kind == WordKind::Other) {
      fault(in_quotes(word) + " is not a time, a value or a keyword");
      return std::nullopt;
    }
    value_ = kind == WordKind::Scalar ? word.substr(0, 1) : word;
    code_ = word.size() > value_.size() ? word.substr(1) : words_.next();
    const std::optional<std::uint32_t> net = declared_.codes.find(code_);
    if (!net || (words_.ended() && starts_another_code())) {
      fault(fmt::format("no $var declares the code {}", in_quotes(code_)));
      return std::nullopt;
    }
    if (!wanted_[*net] || !dumping_) return std::nullopt;
    limit_place_.reset();
    return change_of(*net);
  }

  bool starts_another_code() const {
    for (std::uint32_t net = 0; net < declared_.codes.size(); ++net) {
      if (declared_.codes[net] != code_ && starts_with(declared_.codes[net], code_)) return true;
    }
    return false;
  }

  RecordedEvent change_of(std::uint32_t net) const {
    const int width = declared_.widths[net];
    RecordedEvent result = event(Kind::Change);
    result.change.net = net;
    std::string_view bits = value_;
    if (kind_of(bits[0]) == WordKind::Value) {
      if (bits[0] != 'b' && bits[0] != 'B') {
        result.change.value = unknown_value(width);
        result.rest = std::hash<std::string_view>()(bits);
        return result;
      }
      bits.remove_prefix(starts_with(bits, "b0b") ? 3 : 1);  // PyMTL keeps Python's prefix.
    }
    // GHDL dumps a null array as `b` and no bits.
    const auto value = bits.empty() ? unknown_value(width) : parse_bits(bits, width);
    if (!value) words_.fail(in_quotes(value_) + " is not a value: bits are 0 1 X Z U W L H or -");
    if (bits.size() > static_cast<std::size_t>(width) &&
        bits.find('1') < bits.size() - static_cast<std::size_t>(width)) {
      words_.fail(fmt::format("{} is wider than its signal, of {}", in_quotes(value_),
                              counted(static_cast<std::uint64_t>(width), "bit")));
    }
    result.change.value = *value;
    result.rest = digest_of_high_bits(bits);
    return result;
  }

  VcdText text_;
  Words words_;
  VcdDeclarations declared_;
  Femtoseconds latest_;
  std::optional<Frequency> numbered_at_;
  CodeFilter filter_;
  std::vector<bool> wanted_;
  Femtoseconds now_ = 0;
  bool started_ = false;
  bool dumping_ = true;
  bool unfinished_ = false;
  std::optional<std::string> limit_place_;  ///< Of such a comment, if no change has followed it.
  std::string value_;  ///< Of the change being read. The next word may move the text under it.
  std::string code_;
};

}  // namespace

std::unique_ptr<Recording> open_vcd(VcdText text, std::optional<Frequency> sample_rate) {
  return std::make_unique<VcdReader>(std::move(text), sample_rate);
}

}  // namespace lcdsim
