#include "sim/run/replay/find_start.h"

#include <fmt/format.h>

#include <algorithm>
#include <list>

#include "models/lcd.h"

namespace lcdsim {
namespace {

using Transfers = std::vector<Transfer>;

/// The line mode may show anywhere in a screenful. The phase is judged on the first bytes alone,
/// so that a nibble that slips later is reported where it slips.
constexpr std::size_t kSurveyed = 200;
constexpr std::size_t kJudged = 24;

/// What counts against a candidate, for each byte.
constexpr int kHalvesDisagree = 12;
constexpr int kWiderThanWired = 4;
constexpr int kEarly = 2;
constexpr int kHalvesFarApart = 1;
constexpr int kOddByte = 1;

/// The first traffic as a module in one start state takes it.
class Candidate : public LcdListener {
 public:
  explicit Candidate(const LcdSetup& setup) : lcd(setup) { lcd.attach(*this); }

  void on_transfer(const Transfer& transfer) override {
    // A long poll says little, and must not use up the survey.
    const bool polls_on = transfer.access == Access::ReadStatus && !transfers.empty() &&
                          transfers.back().access == Access::ReadStatus;
    if (!polls_on) transfers.push_back(transfer);
  }

  const StartState& start() const { return lcd.setup().start; }

  Lcd lcd;
  Transfers transfers;
};

bool is_odd(const Transfer& transfer) {
  constexpr std::uint8_t kCustomCharacters = 8;
  if (transfer.access != Access::WriteData) return transfer.operation() == Operation::None;
  return transfer.byte >= kCustomCharacters && (transfer.byte < ' ' || transfer.byte > '~');
}

int penalty_of(const Candidate& candidate) {
  const bool four_wires = wired_db(candidate.lcd.setup().corner.bus) != kDbPins;
  int penalty = 0;
  bool in_cgram = false;
  for (std::size_t i = 0; i < std::min(candidate.transfers.size(), kJudged); ++i) {
    const Transfer& transfer = candidate.transfers[i];
    const Operation operation = transfer.operation();
    if (transfer.first_half && transfer.first_half != transfer.access) penalty += kHalvesDisagree;
    if (four_wires && !transfer.in_nibbles && operation != Operation::FunctionSet) {
      penalty += kWiderThanWired;
    }
    if (operation != Operation::ReadStatus && transfer.start < transfer.ready_at) penalty += kEarly;
    const Time between_halves = transfer.time - transfer.start;
    if (i > 0 && between_halves > transfer.start - candidate.transfers[i - 1].time) {
      penalty += kHalvesFarApart;
    }
    if (transfer.access == Access::WriteInstruction)
      in_cgram = operation == Operation::CgramAddress;
    if (!in_cgram && is_odd(transfer)) penalty += kOddByte;
  }
  return penalty;
}

/// Whether DB3..DB0 carry anything, going by the candidate that takes every pulse for a byte.
bool uses_low_lines(const Transfers& whole_bytes) {
  constexpr unsigned kLow = 0x0F;
  const auto all_writes_have = [&](unsigned low) {
    return std::all_of(whole_bytes.begin(), whole_bytes.end(), [low](const Transfer& transfer) {
      return is_read(transfer.access) || (transfer.byte & kLow) == low;
    });
  };
  return !all_writes_have(0) && !all_writes_have(kLow);
}

/// A driver that merely repeats its function set before each screen has not initialised anything.
bool opens_with_initialisation(const Transfers& transfers) {
  std::vector<Operation> opening;
  for (const Transfer& transfer : transfers) {
    if (transfer.access == Access::WriteData) break;
    if (transfer.access == Access::WriteInstruction) opening.push_back(transfer.operation());
  }
  const auto has = [&](Operation operation) {
    return std::find(opening.begin(), opening.end(), operation) != opening.end();
  };
  return opening.size() >= 2 && opening[0] == Operation::FunctionSet &&
         (opening[1] == Operation::FunctionSet || has(Operation::Clear));
}

/// Whether the traffic opens with what leaves a controller in 8-bit mode however it found it: the
/// datasheets' wake-up, or such a function set sent by mistake as two nibbles.
bool opens_in_eight_bit_mode(const Transfers& whole_bytes) {
  const auto selects_eight_bits = [](const Transfer& transfer) {
    return transfer.operation() == Operation::FunctionSet &&
           (transfer.byte & bit::kFunctionDl) != 0;
  };
  if (whole_bytes.size() < 3 || !selects_eight_bits(whole_bytes[0])) return false;
  if (selects_eight_bits(whole_bytes[1])) return true;
  // Otherwise the first pulse may be the second half of an address such as C3h.
  const bool first_two_pair_up =
      whole_bytes[1].time - whole_bytes[0].time <= whole_bytes[2].time - whole_bytes[1].time;
  return !uses_low_lines(whole_bytes) && whole_bytes[1].access == Access::WriteInstruction &&
         first_two_pair_up;
}

/// Two lines, unless the traffic has an address that only one line has and none that only two have.
bool has_two_lines(const Transfers& transfers, const Module& module) {
  const auto sets_address_in = [&](unsigned first, unsigned last) {
    return std::any_of(transfers.begin(), transfers.end(), [=](const Transfer& transfer) {
      const unsigned address = transfer.byte & 0x7FU;
      return transfer.operation() == Operation::DdramAddress && address >= first && address <= last;
    });
  };
  const bool needs_two_lines = sets_address_in(0x50, 0x67);
  // Firmware in two-line mode sets 28h too, and lands on the second line.
  const bool needs_one_line = sets_address_in(0x29, 0x3F);
  return needs_two_lines || (module.has_second_line() && !needs_one_line);
}

/// The candidate that takes every pulse for a byte comes first.
std::list<Candidate> every_candidate(LcdSetup setup) {
  std::list<Candidate> candidates;
  setup.drop_when_busy = false;
  setup.start = {StartState::Kind::MidStream, setup.start.power_on};
  candidates.emplace_back(setup);
  if (!has_enable(setup.corner.bus)) return candidates;
  setup.start.four_bit = true;
  candidates.emplace_back(setup);
  setup.start.between_nibbles = true;
  candidates.emplace_back(setup);
  return candidates;
}

void survey(PinReader& pins, std::list<Candidate>& candidates) {
  Time last{};
  for (std::size_t i = 0; candidates.front().transfers.size() < kSurveyed; ++i) {
    const std::optional<PinChange> change = pins.ahead(i);
    if (!change) break;
    last = change->time;
    for (Candidate& candidate : candidates) candidate.lcd.set_pins(last, change->pins);
  }
  for (Candidate& candidate : candidates) candidate.lcd.finish(last);
}

std::string describe(const StartState& start, Bus bus, bool is_guess) {
  std::string state = start.two_lines ? "two lines" : "one line";
  if (has_enable(bus)) state = (start.four_bit ? "4-bit mode, " : "8-bit mode, ") + state;
  if (start.four_bit)
    state += start.between_nibbles ? ", between two nibbles" : ", at the start of a byte";
  return fmt::format(
      "the recording starts in mid-stream, with no initialisation; it is read as {}{}", state,
      is_guess ? " (a guess: another reading fits as well)" : "");
}

}  // namespace

FoundStart find_start(PinReader& pins, const LcdSetup& setup) {
  const StartState cold{StartState::Kind::Cold, setup.start.power_on};
  const std::optional<PinChange> first = pins.ahead(0);
  const Time wait = setup.corner.limits.time(Timing::PowerOn);
  if (!first || (cold.power_on && first->time < *cold.power_on + wait)) return {cold, {}};

  std::list<Candidate> candidates = every_candidate(setup);
  survey(pins, candidates);
  const Transfers& whole_bytes = candidates.front().transfers;
  if (opens_in_eight_bit_mode(whole_bytes)) return {cold, {}};
  if (setup.corner.bus == Bus::Parallel8 && uses_low_lines(whole_bytes)) {
    candidates.erase(std::next(candidates.begin()), candidates.end());
  }
  const bool has_traffic = !whole_bytes.empty();
  candidates.sort(
      [](const Candidate& a, const Candidate& b) { return penalty_of(a) < penalty_of(b); });
  const Candidate& best = candidates.front();
  if (!best.start().four_bit && opens_with_initialisation(best.transfers)) return {cold, {}};

  FoundStart found{best.start(), {}};
  found.state.two_lines = has_two_lines(best.transfers, setup.corner.module);
  const bool is_guess =
      candidates.size() > 1 && penalty_of(*std::next(candidates.begin())) == penalty_of(best);
  if (has_traffic) found.note = describe(found.state, setup.corner.bus, is_guess);
  return found;
}

}  // namespace lcdsim
