#include "sim/discovery/names/scope.h"

#include <algorithm>
#include <map>
#include <numeric>
#include <set>

#include "sim/discovery/lists.h"
#include "sim/discovery/wire_text.h"

namespace lcdsim::discovery {
namespace {

/// Bounds the memory and the time that a search of a large recording takes.
constexpr std::size_t kMostSpareLines = 192;
/// A flattened netlist has thousands of names in one scope that end in `_d` or `_en`.
constexpr std::size_t kMostClues = 96;

bool drives(Part part) { return part == Part::Whole || part == Part::Out; }

bool same_pad(const PinName& one, const PinName& other) {
  return one.role == other.role && one.word == other.word && one.family == other.family &&
         one.marked == other.marked;
}

/// Gives `lines` one part of their pads: from one wire for all, or from a wire each.
void attach(Lines& lines, Part part, std::size_t signal, const Signals& signals) {
  const Wires wires = wires_of(signal, signals);
  if (wires.size() != lines.size() && (wires.size() != 1 || part == Part::In)) return;
  for (std::size_t at = 0; at < lines.size(); ++at) {
    const Wire wire = wires[std::min(at, wires.size() - 1)];
    if (part == Part::In) {
      lines[at].in = wire;
    } else {
      lines[at].enable = wire;
      lines[at].enable_low = part == Part::EnableLow;
    }
  }
}

Lines plain_lines(std::size_t signal, const Signals& signals) {
  Lines lines;
  for (const Wire wire : wires_of(signal, signals)) lines.push_back({wire});
  return lines;
}

/// The lines of a port, with the other parts of its pads if it has an output enable.
Lines pad_lines(std::size_t index, const Signals& signals) {
  Lines plain = plain_lines(index, signals);
  if (signals[index].direction != Direction::Output) return plain;
  const auto [stem, own_part] = split_pad_name(signals[index]);
  if (own_part != Part::Out) return plain;
  Lines lines = plain;
  for (std::size_t other = 0; other < signals.size(); ++other) {
    const auto [other_stem, part] = split_pad_name(signals[other]);
    const Direction expected = part == Part::In ? Direction::Input : Direction::Output;
    const bool belongs = part == Part::In || part == Part::Enable || part == Part::EnableLow;
    if (belongs && other_stem == stem && signals[other].direction == expected) {
      attach(lines, part, other, signals);
    }
  }
  return lines.front().enable ? lines : plain;
}

}  // namespace

std::vector<NamedScope> NamedScope::all_of(const Signals& signals) {
  std::vector<NamedScope> scopes;
  std::map<std::string_view, std::size_t> places;
  for (std::size_t index = 0; index < signals.size(); ++index) {
    const std::optional<PinName> name = read_pin_name(signals[index]);
    if (!name) continue;
    const auto [place, added] = places.emplace(scope_of(signals[index]), scopes.size());
    if (added) scopes.push_back(NamedScope(std::string(place->first), signals));
    scopes[place->second].clues_.push_back({index, *name});
  }
  for (NamedScope& scope : scopes) {
    std::vector<Clue>& clues = scope.clues_;
    if (clues.size() <= kMostClues) continue;
    std::stable_sort(clues.begin(), clues.end(), [](const Clue& one, const Clue& other) {
      return one.name.trust() > other.name.trust();
    });
    clues.resize(kMostClues);
  }
  return scopes;
}

const NamedScope::Clue* NamedScope::sibling(const Clue& clue,
                                            std::initializer_list<Part> parts) const {
  const auto found = std::find_if(clues_.begin(), clues_.end(), [&](const Clue& other) {
    return same_pad(clue.name, other.name) &&
           (!other.name.number || other.name.number == clue.name.number) &&
           std::find(parts.begin(), parts.end(), other.name.part) != parts.end();
  });
  return found == clues_.end() ? nullptr : &*found;
}

Lines NamedScope::lines_of(const Clue& clue) const {
  const Role role = clue.name.role;
  const bool open_drain = role == Role::Scl || role == Role::Sda;
  Lines lines = drives(clue.name.part) ? plain_lines(clue.signal, *signals_) : Lines(1);
  const Direction direction = signal(clue).direction;
  if (direction == Direction::Inout || (!open_drain && role != Role::Db)) return lines;

  const Clue* in = sibling(clue, {Part::In});
  const Clue* enable = sibling(clue, {Part::Enable, Part::EnableLow});
  if (enable == nullptr && in != nullptr) enable = sibling(clue, {Part::MaybeEnable});
  // In a recording, a name with no ending is the wire itself, with all its drivers.
  const bool resolved = direction == Direction::Unknown && clue.name.part == Part::Whole;
  if (resolved && (open_drain || in == nullptr)) return lines;

  if (enable != nullptr) attach(lines, enable->name.part, enable->signal, *signals_);
  // A `data_in` with no enable is more often the host's side of a controller.
  const bool reads = std::any_of(clues_.begin(), clues_.end(), [](const Clue& other) {
    return other.name.role == Role::Rw && other.name.marked && drives(other.name.part);
  });
  const bool paired = open_drain || (reads && clue.name.marked && clue.name.part == Part::Out);
  if (in != nullptr && (enable != nullptr || paired))
    attach(lines, Part::In, in->signal, *signals_);
  return lines;
}

/// The lines that are numbered from `lowest` up; none if another has a lower number.
Lines NamedScope::numbered_lines(const Clue& lowest) const {
  std::map<int, Connection> by_number;
  for (const Clue& clue : clues_) {
    const bool bare_e = clue.name.role == Role::E && signal(clue).width == 1;
    if (same_pad(clue.name, lowest.name) && drives(clue.name.part) &&
        (clue.name.number || bare_e)) {
      by_number.emplace(clue.name.number.value_or(-1), lines_of(clue).front());
    }
  }
  const int first = by_number.begin()->first;
  if (first != lowest.name.number.value_or(-1)) return {};
  Lines lines;
  for (const auto& entry : by_number) lines.push_back(entry.second);
  if (lowest.name.role == Role::E) {
    lines.front() = lines_of(lowest).front();
    lines.resize(std::min<std::size_t>(lines.size(), 2));
    return lines;
  }
  // Any other run, such as D2 to D7, is an analyser's channels with their default names.
  const int count = by_number.rbegin()->first - first + 1;
  const bool whole = count == static_cast<int>(lines.size()) && (count == 4 || count == 8);
  return whole && (first == 0 || first == 8 - count || lowest.name.marked) ? lines : Lines();
}

/// Whether a clue is a pad's main signal, and not a part that goes with another.
bool NamedScope::stands_alone(const Clue& clue) const {
  const Part part = clue.name.part;
  if (clue.name.role != Role::Scl && clue.name.role != Role::Sda) return drives(part);
  if (part == Part::Whole) return true;
  if (part == Part::Out) return sibling(clue, {Part::Whole}) == nullptr;
  return part != Part::In && sibling(clue, {Part::Whole, Part::Out}) == nullptr &&
         lines_of(clue).front().wired();
}

std::vector<Choice> NamedScope::choices(Role role, const PinName& anchor) const {
  std::vector<Choice> choices;
  for (const Clue& clue : clues_) {
    if (clue.name.role != role || !stands_alone(clue)) continue;
    const Signal& own = signal(clue);
    const Trust trust = clue.name.trust_beside(anchor);
    const bool numbered = own.width == 1 && (role == Role::Db || role == Role::E) &&
                          !(trust == Trust::Kin && clue.name.family != anchor.family);
    Choice choice{numbered ? numbered_lines(clue) : lines_of(clue), trust};
    if (choice.lines.empty()) continue;
    choice.favour = 4 + (clue.name.part == anchor.part ? 3 : 0) + (clue.name.loose ? 0 : 3);
    choices.push_back(choice);
    if (role == Role::Db && own.msb < own.lsb) {
      // In `db[0:7]` either end may be DB7.
      std::reverse(choice.lines.begin(), choice.lines.end());
      choice.favour -= 4;
      choices.push_back(choice);
    }
  }
  std::stable_sort(choices.begin(), choices.end(), [](const Choice& one, const Choice& other) {
    return std::tie(one.trust, one.favour) > std::tie(other.trust, other.favour);
  });
  return choices;
}

Lines spare_lines(const Signals& signals) {
  std::vector<std::size_t> order(signals.size());
  std::iota(order.begin(), order.end(), 0);
  const auto rank = [&](std::size_t index) {
    return std::make_pair(depth_of(signals[index]), signals[index].width > 16);
  };
  std::stable_sort(order.begin(), order.end(),
                   [&](std::size_t one, std::size_t other) { return rank(one) < rank(other); });
  Lines lines;
  std::set<std::uint32_t> nets;
  for (const std::size_t index : order) {
    const Signal& signal = signals[index];
    const auto width = static_cast<std::size_t>(signal.width);
    if (signal.direction == Direction::Input || width == 0 || width > kReadableBits ||
        lines.size() + width > kMostSpareLines || !nets.insert(signal.net).second) {
      continue;
    }
    const Lines own = pad_lines(index, signals);
    lines.insert(lines.end(), own.begin(), own.end());
  }
  const Lines all = lines;
  const auto is_an_enable = [&](const Connection& line) {
    return std::any_of(all.begin(), all.end(),
                       [&](const Connection& other) { return other.enable == line.out; });
  };
  erase_where(lines, is_an_enable);
  return lines;
}

}  // namespace lcdsim::discovery
