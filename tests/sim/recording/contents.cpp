#include "tests/sim/recording/contents.h"

#include <algorithm>
#include <map>

#include <lcdsim/error.h>

#include "sim/recording/open_recording.h"
#include "sim/recording/whole_buses.h"
#include "tests/support/workspace.h"

namespace lcdsim::test {
namespace {

std::string bits_of(SignalValue value, int width) {
  std::string bits;
  for (int bit = std::min(width, 64) - 1; bit >= 0; --bit) {
    bits += "01zx"[((value.ones >> bit) & 1) + 2 * ((value.unknown >> bit) & 1)];
  }
  return bits;
}

std::string declaration_of(const Signal& signal) {
  if (signal.msb == 0 && signal.lsb == 0) return signal.name;
  return signal.name + '[' + std::to_string(signal.msb) + ':' + std::to_string(signal.lsb) + ']';
}

}  // namespace

Contents read(const std::string& bytes, const std::vector<std::string>& names,
              std::optional<Frequency> sample_rate) {
  const Workspace workspace;
  InputFile input(workspace.write("capture", bytes));
  const auto recording = with_whole_buses(open_recording(input, sample_rate));
  Contents contents{recording->header(), {}, {}, {}};

  std::map<std::uint32_t, Signal> followed;
  std::vector<std::uint32_t> nets;
  for (const Signal& signal : contents.header.signals) {
    contents.signals.push_back(declaration_of(signal));
    const bool named = names.empty() || std::count(names.begin(), names.end(), signal.name) != 0;
    if (named && followed.emplace(signal.net, signal).second) nets.push_back(signal.net);
  }

  recording->play(nets);
  RecordedEvent event;
  do {
    event = recording->next();
    std::string what = event.kind == RecordedEvent::Kind::Gap ? "gap" : "end";
    if (event.kind == RecordedEvent::Kind::Change) {
      const Signal& signal = followed.at(event.change.net);
      what = signal.name + '=' + bits_of(event.change.value, signal.width);
    }
    contents.events.push_back(std::to_string(event.change.time.count()) + ' ' + what);
  } while (event.kind != RecordedEvent::Kind::End);
  contents.cut = recording->cut();
  return contents;
}

std::string refusal(const std::string& bytes) {
  try {
    read(bytes);
  } catch (const Error& error) {
    const std::string message = error.what();
    return message.substr(message.find("/capture") + 1);
  }
  return {};
}

}  // namespace lcdsim::test
