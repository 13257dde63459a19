#include "sim/recording/vcd/trace_reader.h"

#include "sim/recording/vcd/declarations.h"

namespace lcdsim {
namespace {

class TraceCopier {
 public:
  TraceCopier(const std::filesystem::path& path, const TraceListener& listener)
      : input_(path),
        words_(input_.open(), "the design's trace", false),
        declared_(read_declarations(words_)),
        is_real_(declared_.codes.size()),
        listener_(listener) {}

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
      if (!is_real_[net]) copy(now, declared_.codes[net], "x", false);
    }
  }

  /// Only its values tell that a signal is a real, so this comes last.
  std::vector<TracedSignal> signals() const {
    std::vector<TracedSignal> all;
    for (const Signal& signal : declared_.header.signals)
      all.push_back({signal, is_real_[signal.net]});
    return all;
  }

 private:
  void copy(Time time, std::string_view code, std::string value, bool is_real) {
    const std::uint32_t net = declared_.codes.find(code).value();
    const auto width = static_cast<std::size_t>(declared_.widths[net]);
    is_real_[net] = is_real;
    if (!is_real && value.size() < width) {
      value.insert(0, width - value.size(), value[0] == '1' ? '0' : value[0]);
    }
    listener_(time, net, value);
  }

  InputFile input_;
  Words words_;
  VcdDeclarations declared_;
  std::vector<bool> is_real_;
  const TraceListener& listener_;
};

}  // namespace

DesignTrace read_design_trace(const std::filesystem::path& path) {
  return [path](Time end, const TraceListener& listener) {
    TraceCopier copier(path, listener);
    copier.copy_until(end);
    return copier.signals();
  };
}

}  // namespace lcdsim
