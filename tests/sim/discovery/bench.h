#pragma once

#include <functional>
#include <string>
#include <vector>

#include "sim/commands/command.h"
#include "sim/discovery/discovery.h"
#include "tests/support/master.h"

namespace lcdsim::test {

/// Signals from a line such as "in:clk out:e io:db[7:0] tb.rs". Without a prefix the direction is
/// unknown, and `a.e=b.e` makes `a.e` an alias of the earlier `b.e`.
Signals declare(const std::string& declarations);

/// Flags from a line such as "--pin e=en --bus 4bit".
Arguments flags(const std::string& line);

/// A recording that a test makes up, and what is found in it.
class Tape {
 public:
  explicit Tape(const std::string& declarations) : signals(declare(declarations)) {}

  /// Sets one bit, such as "gpio[3]". Changes may be given in any order of time.
  void set(Time time, const std::string& wire, Logic level);
  /// A master whose pins are recorded as `wiring` says: "e=D2 rs=D0 db=port[7:4]".
  Master master(const std::string& wiring);

  /// The flags that were chosen, on one line, or the message of the error.
  std::string find(const std::string& line = {});

  Signals signals;
  std::vector<std::string> notes;  ///< And then each fault that was found, with its fix.
  std::size_t changes_played = 0;

 private:
  struct Entry {
    Time time;
    Wire wire;
    Logic level;
  };

  class Player;

  std::vector<Entry> entries_;
};

/// Two rows of text, with no initialisation.
void write_rows(Master& master, const std::string& first = "Hello, world!",
                const std::string& second = "Temp: 21 C");
/// An initialisation and two rows of text.
void greet(Master master, bool four_bit);

}  // namespace lcdsim::test
