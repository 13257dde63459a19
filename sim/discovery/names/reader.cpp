#include "sim/discovery/names/reader.h"

#include <algorithm>

#include "sim/discovery/lists.h"
#include "sim/discovery/wire_text.h"

namespace lcdsim::discovery {
namespace {

std::optional<Role> optional_role(Protocol protocol) {
  if (protocol == Protocol::I2c) return std::nullopt;
  return protocol == Protocol::Spi ? Role::Csb : Role::Rw;
}

}  // namespace

Reading Reader::read(Protocol protocol, const NamedScope* scope,
                     const NamedScope::Clue* anchor) const {
  Reading reading;
  reading.protocol = protocol;
  const PinName kin = anchor != nullptr ? anchor->name : given_name().value_or(PinName{});
  if (scope != nullptr) reading.scope = scope->name();
  reading.chosen =
      scope != nullptr && holds_given(*scope) && given_name().value_or(kin).family == kin.family;
  for (const Role role : reading.needs()) {
    std::vector<Choice> choices = named(scope, role, kin);
    if (anchor != nullptr && role == anchor->name.role) {
      erase_where(choices, [&](const Choice& choice) {
        return choice.lines.front().main().signal != anchor->signal;
      });
    }
    reading[role] = pool_of(role, std::move(choices));
    grade(reading, reading[role]);
  }
  if (protocol == Protocol::Parallel) {
    doubt_channel_names(reading);
    take_only_vector(reading);
  }
  if (const auto role = optional_role(protocol)) {
    Pool& pool = reading[*role] = pool_of(*role, named(scope, *role, kin));
    // Where the other pins have names, a pin without one is not there.
    if (pool.open && !reading[anchor_role(protocol)].open) pool = {};
  }
  return reading;
}

bool Reader::is_given(Role role) const {
  const Connection& line = given_.wiring[pin_of(role)];
  return role == Role::Db ? line.out.has_value() : given_.has(pin_of(role));
}

std::optional<PinName> Reader::given_name() const {
  return taken_.empty() ? std::nullopt : read_pin_name(signals_[taken_.back().signal]);
}

bool Reader::holds_given(const NamedScope& scope) const {
  return std::any_of(taken_.begin(), taken_.end(),
                     [&](Wire wire) { return scope_of(signals_[wire.signal]) == scope.name(); });
}

std::vector<Choice> Reader::named(const NamedScope* scope, Role role, const PinName& kin) const {
  std::vector<Choice> choices =
      scope != nullptr ? scope->choices(role, kin) : std::vector<Choice>();
  if (role == Role::Db) return choices;  // A flag for one line leaves the others to the name.
  erase_where(choices, [&](const Choice& choice) {
    return std::any_of(kEveryPin.begin(), kEveryPin.end(), [&](Pin pin) {
      return given_.wiring[pin].out == choice.lines.front().main();
    });
  });
  return choices;
}

/// The lines that flags give to a role, if they give it whole.
std::optional<Lines> Reader::given_lines(Role role) const {
  const Wiring& wiring = given_.wiring;
  if (role != Role::Db) {
    const Connection& line = wiring[pin_of(role)];
    return line.wired() ? std::make_optional(Lines{line}) : std::nullopt;
  }
  Lines lines;
  for (int line = 0; line < 8; ++line) {
    if (wiring[db_pin(line)].out) lines.push_back(wiring[db_pin(line)]);
  }
  const bool upper = lines.size() == 4 && lines.front() == wiring[Pin::Db4];
  return upper || lines.size() == 8 ? std::make_optional(lines) : std::nullopt;
}

Pool Reader::pool_of(Role role, std::vector<Choice> choices) const {
  if ((given_.unwired & mask_of(pin_of(role))) != 0) return {};
  if (std::optional<Lines> lines = given_lines(role)) {
    // The name of what was given still tells which enable and input go with it.
    for (const Choice& choice : choices) {
      const auto same = [](const Connection& one, const Connection& other) {
        return one.out == other.out;
      };
      if (std::equal(lines->begin(), lines->end(), choice.lines.begin(), choice.lines.end(),
                     same)) {
        lines = choice.lines;
      }
    }
    return {{{*lines, Trust::Kin}}};
  }
  const Trust best = choices.empty() ? Trust::Hint : choices.front().trust;
  erase_where(choices, [&](const Choice& choice) { return choice.trust != best; });
  return {std::move(choices), best == Trust::Hint};
}

void Reader::grade(Reading& reading, const Pool& pool) const {
  if (pool.named.empty()) return;
  const auto name = name_of(pool);
  if (!name) return;
  reading.quality += 1 + static_cast<int>(name->trust());
  reading.marked = reading.marked || (name->marked && !pool.open && name->role != Role::Db);
}

/// D0 to D7 are the lines of DB beside an E and an RS, and otherwise an analyser's channels.
void Reader::doubt_channel_names(Reading& reading) const {
  const auto is_channel = [&](const Pool& pool) {
    if (pool.named.empty()) return false;
    const auto name = name_of(pool);
    return name && name->role == Role::Db && name->number && !name->marked;
  };
  const auto is_unnamed = [&](Role role) {
    return reading[role].open || is_channel(reading[role]);
  };
  if (!is_given(Role::Db) && is_channel(reading[Role::Db]) &&
      (is_unnamed(Role::E) || is_unnamed(Role::Rs))) {
    reading[Role::Db] = {{}, true};
  }
}

std::optional<PinName> Reader::name_of(const Pool& pool) const {
  return read_pin_name(signals_[pool.named.front().lines.front().main().signal]);
}

/// Beside a named E and RS, a design's one output of four or eight bits is DB.
void Reader::take_only_vector(Reading& reading) const {
  if (!reading[Role::Db].open || reading[Role::E].open || reading[Role::Rs].open) return;
  std::vector<std::size_t> vectors;
  int single_bits = 0;
  for (std::size_t index = 0; index < signals_.size(); ++index) {
    if (signals_[index].direction == Direction::Input) continue;
    if (signals_[index].width >= 4) vectors.push_back(index);
    if (signals_[index].width < 4) single_bits += signals_[index].width;
  }
  if (vectors.size() != 1 || single_bits >= 6) return;
  const Signal& vector = signals_[vectors.front()];
  if ((vector.width != 4 && vector.width != 8) || vector.msb < vector.lsb) return;
  if (std::any_of(taken_.begin(), taken_.end(),
                  [&](Wire wire) { return wire.signal == vectors.front(); })) {
    return;
  }
  Choice choice;
  for (const Wire wire : wires_of(vectors.front(), signals_)) choice.lines.push_back({wire});
  reading[Role::Db] = {{choice}};
}

}  // namespace lcdsim::discovery
