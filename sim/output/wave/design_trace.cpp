#include "sim/output/wave/design_trace.h"

#include "models/base/text.h"
#include "sim/recording/vcd/declarations.h"

// A Recording follows a few chosen signals of up to 64 bits, in any dialect. This copies the values
// of every signal, of any width, in the one dialect that Verilator writes.

namespace lcdsim {
namespace {

class TraceCopier {
 public:
  TraceCopier(const std::filesystem::path& path, std::uint32_t first_id, Spool& spool)
      : source_(path),
        words_(source_.open(), "the design's trace", false),
        declared_(read_declarations(words_)),
        is_real_(declared_.nets.size()),
        first_id_(first_id),
        spool_(spool) {}

  void copy_until(Time end) {
    Time now{};
    for (std::string word(words_.next()); !word.empty() && now <= end; word = words_.next()) {
      if (word[0] == '#') {
        now = Time(std::stoll(word.substr(1)));
      } else if (word[0] == 'b' || word[0] == 'r') {
        copy(now, std::string(words_.next()), word.substr(1), word[0] == 'r');
      } else if (word[0] != '$') {
        copy(now, word.substr(1), word.substr(0, 1), false);
      }
    }
    now += std::chrono::nanoseconds(1);
    for (std::uint32_t net = 0; now < end && net < is_real_.size(); ++net) {
      if (!is_real_[net]) copy(now, declared_.nets[net].code, "x", false);
    }
  }

  /// Only its values tell that a signal is a real, so this comes last.
  std::vector<WaveSignal> signals() const {
    std::vector<WaveSignal> all;
    for (const Signal& signal : declared_.header.signals) {
      WaveSignal& copied = all.emplace_back();
      copied.scopes = split(kDesignScope + ('.' + signal.name), '.');
      copied.name = copied.scopes.back();
      copied.scopes.pop_back();
      copied.id = first_id_ + signal.net;
      if (is_real_[signal.net]) {
        copied.kind = WaveSignal::Kind::Real;
      } else {
        copied.msb = signal.msb;
        copied.lsb = signal.lsb;
      }
    }
    return all;
  }

 private:
  void copy(Time time, const std::string& code, std::string value, bool is_real) {
    const std::uint32_t net = declared_.net_of_code.at(code);
    const auto width = static_cast<std::size_t>(declared_.nets[net].width);
    is_real_[net] = is_real;
    if (!is_real && value.size() < width) {
      value.insert(0, width - value.size(), value[0] == '1' ? '0' : value[0]);
    }
    spool_.add(time, first_id_ + net, value);
  }

  Source source_;
  Words words_;
  VcdDeclarations declared_;
  std::vector<bool> is_real_;
  std::uint32_t first_id_;
  Spool& spool_;
};

}  // namespace

std::vector<WaveSignal> spool_design_trace(const std::filesystem::path& path,
                                           std::uint32_t first_id, Time end, Spool& spool) {
  TraceCopier copier(path, first_id, spool);
  copier.copy_until(end);
  return copier.signals();
}

}  // namespace lcdsim
