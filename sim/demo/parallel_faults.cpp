// How the demo's master is made to break each rule of the parallel bus.
#include <algorithm>

#include "sim/demo/sabotage.h"

namespace lcdsim {
namespace {

/// Keeps the master from lengthening E for the sake of the data: DB comes earlier instead.
void free_e_high(Sabotage& s) {
  s.add_clocks("AddrSetupNs", s.clocks("DataSetupNs"));
  s.add_clocks("ELowNs", s.clocks("DataSetupNs") + s.clocks("DataHoldNs"));
  s.set_clocks("ReadDelayNs", 0);
}

/// Leaves room after each fall of E for a flaw that lasts `count` clocks, and a setup after it.
void pad_after_fall(Sabotage& s, std::int64_t count) {
  s.add_clocks("ELowNs", count + s.clocks("AddrSetupNs") + s.clocks("AddrHoldNs"));
  s.add_clocks("AddrHoldNs", count);
  s.add_clocks("DataHoldNs", count);
  s.add_clocks("TurnRoundNs", count);
}

/// Two pulses follow each other at once between nibbles, or else in polling. There the next pulse
/// is asked for two clocks after the fall, and has its own setup.
std::int64_t least_low(Sabotage& s) {
  if (s.board.bus == Bus::Parallel4) return s.clocks("DataHoldNs");
  s.set_clocks("TurnRoundNs", 1);
  return std::max<std::int64_t>(2, s.clocks("AddrHoldNs")) + s.clocks("AddrSetupNs");
}

void shorten_cycle(Sabotage& s) {
  s.set_clocks("ECycleNs", s.under_limit_at_least(s.clocks("EHighNs") + least_low(s)));
  s.set_clocks("ELowNs", 1);
}

void shorten_low(Sabotage& s) {
  s.set_clocks("ELowNs", s.under_limit_at_least(least_low(s)));
  s.set_clocks("EHighNs", s.clocks("ECycleNs"));
}

void shorten_address_setup(Sabotage& s) {
  s.set_clocks("AddrSetupNs", s.under_limit());
  if (s.under_limit() == 0) s.use_flaw();  // The master's one clock of setup, less one.
}

/// Writes get their E stretched back to length, so that only a read ends before its data is there.
void sample_early(Sabotage& s) {
  const std::int64_t stretch = s.clocks("EHighNs");
  free_e_high(s);
  s.shorten("EHighNs");
  pad_after_fall(s, stretch);
  s.use_flaw(stretch);
  s.add_clocks("ExecNs", stretch);
  s.read_back();
}

/// With no guard, how soon the next byte comes depends on where the flag falls among the polls. So
/// the cycle of E is chosen for a poll to begin just after a character is done.
void drop_guard(Sabotage& s) {
  const std::int64_t pulses = s.board.bus == Bus::Parallel4 ? 2 : 1;
  const std::int64_t done = s.clocks_in(s.corner.limits.time(Timing::Data)) + s.clocks("EHighNs");
  const auto until_next_byte = [&](std::int64_t cycle) {
    const std::int64_t poll = pulses * cycle;
    return (poll - (done - cycle) % poll) % poll + poll;
  };
  const std::int64_t least =
      std::max(s.clocks("ECycleNs"), s.clocks("EHighNs") + s.clocks("ELowNs"));
  std::int64_t best = least;
  for (std::int64_t cycle = least; cycle < 2 * least; ++cycle) {
    if (until_next_byte(cycle) < until_next_byte(best)) best = cycle;
  }
  s.set_clocks("ECycleNs", best);
  s.set_clocks("BusyGuardNs", 0);
}

}  // namespace

void break_parallel(Sabotage& s) {
  switch (s.rule) {
    case Rule::ECycle: return shorten_cycle(s);
    case Rule::ELow: return shorten_low(s);
    case Rule::AddrSetup: return shorten_address_setup(s);
    case Rule::BusyGuard: return drop_guard(s);
    case Rule::ReadDelay: return sample_early(s);
    case Rule::EHigh: free_e_high(s); return s.shorten("EHighNs");
    case Rule::DataSetup:
      s.use_flaw(s.under_limit_at_least(1));
      return pad_after_fall(s, s.board.flaw.clocks);
    case Rule::AddrHold:
    case Rule::DataHold: pad_after_fall(s, 1); break;
    case Rule::AddrStable: s.add_clocks("EHighNs", 2); break;
    case Rule::Contention: s.read_back(); break;
    case Rule::Nibble:
      if (s.board.bus == Bus::Parallel8) s.refuse("an 8-bit bus has no nibbles; give --bus 4bit");
      s.use_flaw(s.clocks("AddrHoldNs"));
      return pad_after_fall(s, s.board.flaw.clocks + 1);
    default: break;
  }
  s.use_flaw();
}

}  // namespace lcdsim
