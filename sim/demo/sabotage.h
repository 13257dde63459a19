// One attempt to break one rule: the board to change, and the arithmetic of its clock.
#pragma once

#include <cstdint>
#include <string>

#include "sim/demo/demo_board.h"
#include "tb/rules.h"

namespace lcdsim {

class Sabotage {
 public:
  Sabotage(DemoBoard& target, Rule broken, const Corner& at, Frequency clock)
      : board(target), rule(broken), corner(at), clock_(clock) {}

  /// The fewest clocks that last `time`.
  std::int64_t clocks_in(Time time) const;
  /// The clocks that the master makes of one of its times.
  std::int64_t clocks(const std::string& parameter) const;
  void set_clocks(const std::string& parameter, std::int64_t count);
  void add_clocks(const std::string& parameter, std::int64_t count);

  /// The most clocks that are shorter than the rule's limit; none if one clock is too long.
  std::int64_t under_limit() const;
  /// The same, but refuses a clock so slow that they are fewer than `least`.
  std::int64_t under_limit_at_least(std::int64_t least) const;
  /// Sets a time to just under the rule's limit.
  void shorten(const std::string& parameter) { set_clocks(parameter, under_limit_at_least(1)); }

  /// Switches on the flaw that has the rule's name.
  void use_flaw(std::int64_t flaw_clocks = 0);
  void request(unsigned value) { board.requests.push_back(static_cast<std::uint16_t>(value)); }
  /// Adds a legal read of the first character.
  void read_back();

  [[noreturn]] void refuse(const std::string& why) const;

  DemoBoard& board;
  const Rule rule;
  const Corner& corner;

 private:
  Frequency clock_;
};

/// The rules that depend on the wiring.
void break_parallel(Sabotage& sabotage);
void break_i2c(Sabotage& sabotage);
void break_spi(Sabotage& sabotage);

}  // namespace lcdsim
