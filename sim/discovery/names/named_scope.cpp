#include "sim/discovery/names/named_scope.h"

#include <map>
#include <numeric>
#include <set>

#include "sim/discovery/thresholds.h"
#include "sim/discovery/wire_text.h"
#include "sim/support/lists.h"

namespace lcdsim::discovery {
namespace {

bool is_open_drain(Role role) { return role == Pin::Scl || role == Pin::Sda; }

bool same_pad(const PinName& one, const PinName& other) {
  return one.role == other.role && one.word == other.word && one.family == other.family &&
         one.says_lcd == other.says_lcd;
}

/// Gives `lines` an input or an enable from `wires`: a wire each, or one enable for all.
void attach(Lines& lines, Ending ending, const Wires& wires) {
  const bool one_for_all = wires.size() == 1 && ending != Ending::In;
  if (wires.size() != lines.size() && !one_for_all) return;
  const PadPart enable = ending == Ending::EnableLow ? PadPart::EnableLow : PadPart::Enable;
  for (std::size_t at = 0; at < lines.size(); ++at) {
    lines[at].set(ending == Ending::In ? PadPart::Input : enable, wires[one_for_all ? 0 : at]);
  }
}

/// The bits of a port like `uio_out` come with those of its `uio_oe` and `uio_in`.
Lines port_lines(std::size_t port, const Signals& signals) {
  Lines plain = lines_of(port, signals);
  const auto [stem, own_ending] = split_pad_name(signals[port]);
  if (signals[port].direction != Direction::Output || own_ending != Ending::Out) return plain;
  Lines pads = plain;
  for (std::size_t other = 0; other < signals.size(); ++other) {
    const auto [other_stem, ending] = split_pad_name(signals[other]);
    const Direction direction = signals[other].direction;
    const bool enables = ending == Ending::Enable || ending == Ending::EnableLow;
    const bool is_part = (enables && direction == Direction::Output) ||
                         (ending == Ending::In && direction == Direction::Input);
    if (is_part && other_stem == stem) attach(pads, ending, wires_of(other, signals));
  }
  return pads.front().enable ? pads : plain;
}

}  // namespace

const NamedSignal* NamedScope::sibling(const NamedSignal& name,
                                       std::initializer_list<Ending> endings) const {
  return find_where(names, [&](const NamedSignal& other) {
    const bool same_line = !other.number || other.number == name.number;
    return same_pad(name, other) && same_line && contains(endings, other.ending);
  });
}

/// The lines of `db_o`, with the `db_oe` and `db_i` that go with it.
Lines NamedScope::pad_lines(const NamedSignal& name) const {
  Lines lines = name.drives() ? lines_of(name.signal, signals) : Lines(1);
  const Direction direction = signals[name.signal].direction;
  const bool open_drain = is_open_drain(name.role);
  if (direction == Direction::Inout || (!open_drain && name.role != kDb)) return lines;

  const NamedSignal* in = sibling(name, {Ending::In});
  const NamedSignal* enable = sibling(name, {Ending::Enable, Ending::EnableLow});
  if (enable == nullptr && in != nullptr) enable = sibling(name, {Ending::MaybeEnable});
  // In a recording, a name with no ending is the wire itself, with all its drivers.
  const bool resolved = direction == Direction::Unknown && name.ending == Ending::None;
  if (resolved && (open_drain || in == nullptr)) return lines;

  if (enable != nullptr) attach(lines, enable->ending, wires_of(enable->signal, signals));
  // A `data_in` with no enable is the host's side of a controller, unless an `lcd_rw` turns it.
  const bool has_lcd_rw = any_of(names, [](const NamedSignal& other) {
    return other.role == Pin::Rw && other.says_lcd && other.drives();
  });
  const bool turned_by_rw = has_lcd_rw && name.says_lcd && name.ending == Ending::Out;
  if (in != nullptr && (enable != nullptr || open_drain || turned_by_rw)) {
    attach(lines, Ending::In, wires_of(in->signal, signals));
  }
  return lines;
}

/// `d4` to `d7`, or `e` and `e2`. None if `lowest` is not the lowest of its set.
Lines NamedScope::numbered_lines(const NamedSignal& lowest) const {
  constexpr int kNoNumber = -1;
  std::map<int, Line> by_number = {{lowest.number.value_or(kNoNumber), pad_lines(lowest).front()}};
  for (const NamedSignal& name : names) {
    const bool bare_e = name.role == Pin::E && signals[name.signal].width == 1;
    if (!same_pad(name, lowest) || !name.drives() || !(name.number || bare_e)) continue;
    by_number.emplace(name.number.value_or(kNoNumber), pad_lines(name).front());
  }
  const int first = by_number.begin()->first;
  if (first != lowest.number.value_or(kNoNumber)) return {};
  Lines lines;
  for (const auto& [number, line] : by_number) lines.push_back(line);
  if (lowest.role == Pin::E) {
    keep_first(lines, 2);
    return lines;
  }
  // Any other run, such as D2 to D7, is an analyser's channels with their default names.
  const int count = by_number.rbegin()->first - first + 1;
  const bool is_bus = count == static_cast<int>(lines.size()) && (count == 4 || count == 8);
  const bool numbered_as_db = first == 0 || first == 8 - count || lowest.says_lcd;
  return is_bus && numbered_as_db ? lines : Lines();
}

/// `sda_oe` is a pad's main signal where it stands alone, and only a part beside an `sda_o`.
bool NamedScope::is_main_signal(const NamedSignal& name) const {
  if (!is_open_drain(name.role) || name.ending == Ending::None) return name.drives();
  if (name.ending == Ending::Out) return sibling(name, {Ending::None}) == nullptr;
  return sibling(name, {Ending::None, Ending::Out}) == nullptr && name.ending != Ending::In &&
         pad_lines(name).front().wired();
}

/// In a bench's dump, beside `rs_out`, a `data` that has a `data_out` is what the bench put in.
/// With a `data_oe` as well, it is the wire behind the pad.
bool NamedScope::is_stimulus(const NamedSignal& name, const PinName& anchor) const {
  const bool is_recorded = signals[name.signal].direction == Direction::Unknown;
  const bool lacks_ending = anchor.ending == Ending::Out && name.ending == Ending::None;
  return is_recorded && lacks_ending && !is_open_drain(name.role) &&
         sibling(name, {Ending::Out}) != nullptr &&
         sibling(name, {Ending::Enable, Ending::EnableLow}) == nullptr;
}

std::vector<Option> NamedScope::options(Role role, const PinName& anchor) const {
  std::vector<Option> options;
  for (const NamedSignal& name : names) {
    if (name.role != role || !is_main_signal(name) || is_stimulus(name, anchor)) continue;
    const Signal& signal = signals[name.signal];
    const Trust trust = name.trust_beside(anchor);
    // Beside `rs2`, `e2` is a second module's only enable.
    const bool numbers_module = trust == Trust::Family && name.family != anchor.family;
    const bool numbered = signal.width == 1 && (role == kDb || role == Pin::E) && !numbers_module;
    const Lines lines = numbered ? numbered_lines(name) : pad_lines(name);
    if (lines.empty()) continue;
    const double bonus = kNamed + (name.ambiguous ? 0 : kUnambiguous) +
                         (name.ending == anchor.ending ? kSameEnding : 0);
    options.push_back({lines, trust, bonus});
    if (role == kDb && signal.msb < signal.lsb) {
      options.push_back({Lines(lines.rbegin(), lines.rend()), trust, bonus + kAgainstRange});
    }
  }
  sort_best_first(options, [](const Option& one) { return std::make_pair(one.trust, one.bonus); });
  return options;
}

std::vector<NamedScope> named_scopes(const Signals& signals) {
  std::vector<NamedScope> scopes;
  std::map<std::string_view, std::size_t> places;
  for (std::size_t index = 0; index < signals.size(); ++index) {
    const std::optional<PinName> name = read_pin_name(signals[index]);
    if (!name) continue;
    const auto [place, added] = places.emplace(scope_of(signals[index]), scopes.size());
    if (added) scopes.push_back({signals, std::string(place->first)});
    scopes[place->second].names.push_back({*name, index});
  }
  for (NamedScope& scope : scopes) {
    if (scope.names.size() <= kMostNamesInScope) continue;
    sort_best_first(scope.names, std::mem_fn(&PinName::trust), kMostNamesInScope);
  }
  return scopes;
}

Lines spare_lines(const Signals& signals) {
  std::vector<std::size_t> order(signals.size());
  std::iota(order.begin(), order.end(), 0);
  sort_best_first(order, [&](std::size_t index) {
    const Signal& signal = signals[index];
    return std::make_pair(-static_cast<int>(depth_of(signal.name)), signal.width <= kWidestGpio);
  });
  Lines lines;
  std::set<std::uint32_t> nets;
  for (const std::size_t index : order) {
    const Signal& signal = signals[index];
    const auto width = static_cast<std::size_t>(signal.width);
    const bool fits =
        width != 0 && width <= kReadableBits && lines.size() + width <= kMostSpareLines;
    if (signal.direction != Direction::Input && fits && nets.insert(signal.net).second) {
      append(lines, port_lines(index, signals));
    }
  }
  const Lines all = lines;
  erase_where(lines, [&](const Line& line) {
    return any_of(all, [&](const Line& other) { return other.enable == line.out; });
  });
  return lines;
}

}  // namespace lcdsim::discovery
