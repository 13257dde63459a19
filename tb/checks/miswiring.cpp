#include "tb/checks/miswiring.h"

#include <fmt/core.h>

#include <algorithm>

#include "models/traffic/traffic_score.h"
#include "tb/describe.h"

namespace lcdsim {
namespace {

using Write = MiswiringSearch::Write;
using Writes = MiswiringSearch::Writes;

/// An initialisation, eight custom characters and a screenful, in nibbles.
constexpr std::size_t kPulsesKept = 400;
/// A mistake must gain this many bits of score: as much as three usual instructions give.
constexpr double kClearGain = 12;
/// Foreign traffic has at least this many bytes, and at most this score. An SSD1306's
/// initialisation scores about -25.
constexpr int kFewestForeignBytes = 8;
constexpr double kForeignBits = -10;
/// With the instructions of a short initialisation it is an LCD's, whatever the text.
constexpr double kLcdInstructionBits = 10;

TrafficScore score_of(const Writes& writes) {
  TrafficScore score;
  for (const Write& write : writes) score.add(write.is_data, write.byte);
  return score;
}

std::vector<std::uint8_t> text_of(const Writes& writes) {
  std::vector<std::uint8_t> codes;
  for (const Write& write : writes) {
    if (write.is_data && is_ascii_text(write.byte)) codes.push_back(write.byte);
  }
  return codes;
}

std::uint8_t swapped(std::uint8_t byte) { return static_cast<std::uint8_t>(byte << 4 | byte >> 4); }

std::uint8_t reversed(std::uint8_t byte) {
  unsigned mirror = 0;
  for (int line = 0; line < 8; ++line) mirror = mirror << 1 | (byte >> line & 1U);
  return static_cast<std::uint8_t>(mirror);
}

template <typename Change>
Writes with_bytes(Writes writes, Change change) {
  for (Write& write : writes) write.byte = change(write.byte);
  return writes;
}

Writes with_rs_inverted(Writes writes) {
  for (Write& write : writes) write.is_data = !write.is_data;
  return writes;
}

/// Takes each row of two or more different printable bytes for text. The function sets that open an
/// initialisation are printable too, so text begins only after some other instruction.
Writes with_rs_guessed(Writes writes) {
  const auto printable = [](const Write& write) { return is_ascii_text(write.byte); };
  for (Write& write : writes) write.is_data = false;
  auto from = std::find_if_not(writes.begin(), writes.end(), printable);
  while ((from = std::find_if(from, writes.end(), printable)) != writes.end()) {
    const auto to = std::find_if_not(from, writes.end(), printable);
    const bool varies =
        std::any_of(from, to, [&](const Write& write) { return write.byte != from->byte; });
    for (; from != to; ++from) from->is_data = varies;
  }
  return writes;
}

/// Joins DB7..DB4 of each two pulses. RS changes only between bytes, so each row of pulses with one
/// RS is paired on its own. The first is paired from its end, which leaves out a lone pulse of the
/// initialisation.
Writes paired(const Writes& pulses) {
  Writes bytes;
  for (std::size_t begin = 0, end = 0; begin < pulses.size(); begin = end) {
    while (end < pulses.size() && pulses[end].is_data == pulses[begin].is_data) ++end;
    for (std::size_t at = begin == 0 ? end % 2 : begin; at + 1 < end; at += 2) {
      const unsigned byte = (pulses[at].byte & 0xF0U) | pulses[at + 1].byte >> 4U;
      bytes.push_back({pulses[at].is_data, static_cast<std::uint8_t>(byte)});
    }
  }
  return bytes;
}

bool all_have_rs(const Writes& writes, bool high) {
  return std::all_of(writes.begin(), writes.end(),
                     [high](const Write& write) { return write.is_data == high; });
}

std::string_view in_words(Cause cause) {
  switch (cause) {
    case Cause::RsStuckLow: return "RS is stuck low, so the text is taken as instructions";
    case Cause::RsStuckHigh: return "RS is stuck high, so the instructions are taken as text";
    case Cause::RsInverted: return "RS is inverted";
    case Cause::DbReversed: return "the lines of DB are reversed";
    case Cause::LsbFirst: return "the bits of each byte are reversed";
    case Cause::NibblesSwapped: return "the nibbles of each byte are swapped";
    case Cause::OnLowLines: return "the nibbles come on DB3..DB0";
    default: return "a function set chose 4-bit mode, but whole bytes follow on eight wires";
  }
}

}  // namespace

void MiswiringSearch::take(const Transfer& transfer) {
  if (pulses_.size() >= kPulsesKept) return;
  for (const Pulse& pulse : transfer.pulses()) {
    pulses_.push_back({pulse.access == Access::WriteData, pulse.db});
  }
  taken_.push_back({transfer.access == Access::WriteData, transfer.byte});
  if (transfer.operation() == Operation::FunctionSet && !transfer.in_nibbles &&
      (transfer.byte & bit::kFunctionDl) == 0) {
    four_bit_function_set_ = transfer.byte;
  }
}

/// Those with a plain cause have no mistake in them; the first is what the controller took.
std::vector<MiswiringSearch::Candidate> MiswiringSearch::candidates() const {
  std::vector<Candidate> all = {{Cause::Plain, taken_}};
  const bool rs_moves = !all_have_rs(pulses_, false) && !all_have_rs(pulses_, true);
  const auto add_mistakes = [&](const Writes& writes, Cause reversal, auto reverse) {
    if (rs_moves) all.push_back({Cause::RsInverted, with_rs_inverted(writes)});
    all.push_back({Cause::NibblesSwapped, with_bytes(writes, swapped)});
    all.push_back({reversal, with_bytes(writes, reverse)});
    if (all_have_rs(pulses_, true)) all.push_back({Cause::RsStuckHigh, with_rs_guessed(writes)});
  };
  if (!has_enable(bus_)) add_mistakes(pulses_, Cause::LsbFirst, reversed);
  if (bus_ == Bus::Parallel8) {
    all.push_back({four_bit_function_set_ != 0 ? Cause::WrongFunctionSet : Cause::Plain, pulses_});
    all.push_back({Cause::OnLowLines, paired(with_bytes(pulses_, swapped))});
    add_mistakes(pulses_, Cause::DbReversed, reversed);
  }
  if (has_enable(bus_)) {
    const Writes bytes = paired(pulses_);
    all.push_back({Cause::Plain, bytes});
    add_mistakes(bytes, Cause::DbReversed,
                 [](std::uint8_t byte) { return swapped(reversed(byte)); });
  }
  return all;
}

std::optional<Miswiring> MiswiringSearch::find(bool glass_is_blank) const {
  const auto explained_by = [this](Cause cause, const Writes& meant) {
    const std::vector<std::uint8_t> text = text_of(meant);
    return Miswiring{
        cause, fmt::format("{}{}", in_words(cause),
                           text.empty() ? "" : "; the driver means " + quoted_codes(text, *font_))};
  };
  const std::vector<Candidate> all = candidates();
  double without_mistake = score_of(taken_).bits();
  const Candidate* best = nullptr;
  TrafficScore best_score;
  for (const Candidate& candidate : all) {
    const TrafficScore score = score_of(candidate.writes);
    if (candidate.cause == Cause::Plain) {
      without_mistake = std::max(without_mistake, score.bits());
    } else if (best == nullptr || score.bits() > best_score.bits()) {
      best = &candidate;
      best_score = score;
    }
  }
  const bool believed = best_score.initialises() || (glass_is_blank && best_score.plausible());
  if (best != nullptr && believed && best_score.bits() >= without_mistake + kClearGain) {
    return explained_by(best->cause, best->writes);
  }
  if (!glass_is_blank || pulses_.empty() || !all_have_rs(pulses_, false)) return std::nullopt;

  // A space or a digit in the text is a function set, and may change the width on the way. The
  // controller may then still be waiting for the other half of the last pulse, which is not here.
  const Writes but_last(pulses_.begin(), pulses_.end() - 1);
  Writes meant = with_rs_guessed(taken_);
  for (const Writes& sent : {pulses_, paired(pulses_), paired(but_last)}) {
    const Writes guess = with_rs_guessed(sent);
    if (score_of(guess).bits() > score_of(meant).bits()) meant = guess;
  }
  const bool makes_sense =
      score_of(meant).bits() > score_of(taken_).bits() && score_of(meant).plausible();
  return makes_sense && !text_of(meant).empty()
             ? std::optional(explained_by(Cause::RsStuckLow, meant))
             : std::nullopt;
}

bool MiswiringSearch::is_foreign(bool has_other_faults, bool from_the_start) const {
  const TrafficScore taken = score_of(taken_);
  const bool odd_instructions =
      taken.instruction_bits() < (from_the_start ? kLcdInstructionBits : 0);
  const bool odd_traffic =
      has_other_faults ? taken.bits() <= kForeignBits : from_the_start && taken.hopeless();
  if (taken.bytes() < kFewestForeignBytes || !odd_instructions || !odd_traffic) return false;
  const std::vector<Candidate> all = candidates();
  return std::none_of(all.begin(), all.end(), [](const Candidate& candidate) {
    return score_of(candidate.writes).plausible();
  });
}

}  // namespace lcdsim
