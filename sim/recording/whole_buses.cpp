#include "sim/recording/whole_buses.h"

#include <algorithm>
#include <deque>
#include <map>
#include <unordered_map>
#include <utility>

#include "models/base/text.h"
#include "sim/recording/notation.h"

namespace lcdsim {
namespace {

/// The index in the name of a single bit, such as "db[7]".
std::optional<int> bit_index(const Signal& signal) {
  const std::string_view name = signal.name;
  const std::size_t bracket = name.rfind('[');
  if (signal.width != 1 || !ends_with(name, "]") || bracket == std::string_view::npos) return {};
  return parse_integer<int>(name.substr(bracket + 1, name.size() - bracket - 2));
}

std::string_view vector_name(const Signal& bit) {
  return std::string_view(bit.name).substr(0, bit.name.rfind('['));
}

class WholeBuses : public Recording {
 public:
  explicit WholeBuses(std::unique_ptr<Recording> bits)
      : bits_(std::move(bits)), header_(bits_->header()), first_bus_(header_.nets) {
    const std::vector<Signal>& declared = bits_->header().signals;
    std::unordered_map<std::string_view, Bits> vectors;
    for (const Signal& signal : declared) {
      if (const auto index = bit_index(signal)) vectors[vector_name(signal)][*index] = signal.net;
    }
    header_.signals.clear();
    for (const Signal& signal : declared) {
      Bits* const vector = bit_index(signal) ? &vectors[vector_name(signal)] : nullptr;
      if (vector != nullptr && vector->empty()) continue;  // Its bus is there already.
      if (vector != nullptr && is_whole(*vector)) {
        add_bus(vector_name(signal), std::exchange(*vector, {}));
      } else {
        header_.signals.push_back(signal);
      }
    }
  }

  const RecordingHeader& header() const override { return header_; }

  void play(const std::vector<std::uint32_t>& nets) override {
    uses_.clear();
    pending_.clear();
    for (const std::uint32_t net : nets) {
      if (net < first_bus_) {
        uses_[net].push_back({net, 0});
        continue;
      }
      Bus& bus = buses_[net - first_bus_];
      bus.value = unknown_value(static_cast<int>(bus.nets.size()));
      for (std::size_t bit = 0; bit < bus.nets.size(); ++bit)
        uses_[bus.nets[bit]].push_back({net, bit});
    }
    std::vector<std::uint32_t> wanted;
    for (const auto& use : uses_) wanted.push_back(use.first);
    bits_->play(wanted);
  }

  RecordedEvent next() override {
    if (pending_.empty()) {
      const RecordedEvent event = bits_->next();
      if (event.kind != RecordedEvent::Kind::Change) return event;
      for (const Use& use : uses_.at(event.change.net)) pending_.push_back(applied(event, use));
    }
    const RecordedEvent event = pending_.front();
    pending_.pop_front();
    return event;
  }

  void refuse_unreadable_values() override { bits_->refuse_unreadable_values(); }
  std::optional<std::string> cut() const override { return bits_->cut(); }

 private:
  using Bits = std::map<int, std::uint32_t>;  ///< The net of each index.

  struct Bus {
    std::vector<std::uint32_t> nets;  ///< From the lowest index.
    SignalValue value;
  };
  /// A net that a recorded one goes into, and at which bit if that is a bus.
  struct Use {
    std::uint32_t net;
    std::size_t bit;
  };

  static bool is_whole(const Bits& bits) {
    const std::int64_t span = std::int64_t{bits.rbegin()->first} - bits.begin()->first + 1;
    return bits.size() <= kValueBits && span == static_cast<std::int64_t>(bits.size());
  }

  void add_bus(std::string_view name, const Bits& bits) {
    Bus bus;
    for (const auto& bit : bits) bus.nets.push_back(bit.second);
    // The same bits under another name, as at a port, are an alias.
    const auto [known, is_new] = net_of_bits_.try_emplace(bus.nets, header_.nets);
    header_.signals.push_back({std::string(name), static_cast<int>(bits.size()),
                               bits.rbegin()->first, bits.begin()->first, Direction::Unknown,
                               known->second});
    if (!is_new) return;
    buses_.push_back(std::move(bus));
    ++header_.nets;
  }

  RecordedEvent applied(RecordedEvent event, const Use& use) {
    if (use.net < first_bus_) return event;
    SignalValue& value = buses_[use.net - first_bus_].value;
    const std::uint64_t others = ~(std::uint64_t{1} << use.bit);
    value.ones = (value.ones & others) | (event.change.value.ones & 1) << use.bit;
    value.unknown = (value.unknown & others) | (event.change.value.unknown & 1) << use.bit;
    event.change = {event.change.time, use.net, value};
    return event;
  }

  std::unique_ptr<Recording> bits_;
  RecordingHeader header_;
  std::uint32_t first_bus_;
  std::vector<Bus> buses_;
  std::map<std::vector<std::uint32_t>, std::uint32_t> net_of_bits_;
  std::map<std::uint32_t, std::vector<Use>> uses_;
  std::deque<RecordedEvent> pending_;
};

}  // namespace

std::unique_ptr<Recording> with_whole_buses(std::unique_ptr<Recording> recording) {
  const std::vector<Signal>& signals = recording->header().signals;
  if (std::none_of(signals.begin(), signals.end(), bit_index)) return recording;
  return std::make_unique<WholeBuses>(std::move(recording));
}

}  // namespace lcdsim
