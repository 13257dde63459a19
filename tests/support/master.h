#pragma once

#include <cstdint>
#include <functional>
#include <string_view>

#include "models/lcd.h"
#include "tb/judge.h"

namespace lcdsim::test {

using namespace std::chrono_literals;  // NOLINT(google-global-names-in-headers)

/// The times of one E pulse. The defaults are legal on every module at every corner.
struct Strobe {
  Time addr_setup = 1us;  ///< RS and R/W change this long before E rises.
  Time high = 2us;
  Time data_setup = 1us;  ///< DB changes this long before E falls.
  Time low = 2us;         ///< After E falls, nothing moves for this long.
};

/// A parallel bus master that a test scripts, pin by pin or byte by byte.
class Master {
 public:
  using Sink = std::function<void(Time, const Pins&)>;

  /// Starts with every pin low at time zero.
  explicit Master(Sink sink);

  Master& wait(Time time);
  Master& set(Pin pin, Logic level);
  Master& set(Pin pin, bool level) { return set(pin, to_logic(level)); }
  Master& set_db(std::uint8_t value, std::uint8_t driven = 0xFF);

  /// One E pulse with `db` on DB7..DB0; a read lets DB float.
  Master& pulse(Access access, std::uint8_t db = 0);
  /// One byte, as one pulse or two, with no wait after it.
  Master& send(Access access, std::uint8_t byte = 0);
  /// A byte, and then a wait that is long enough at any corner.
  Master& command(std::uint8_t byte);
  Master& data(std::uint8_t byte);
  Master& text(std::string_view characters);
  /// Waits out power-on and leaves two clear lines switched on, in 4-bit mode if `four_bit`.
  Master& initialise();

  Time now{};
  Pins pins;
  Strobe strobe;
  bool four_bit = false;
  PinMask enables = mask_of(Pin::E);
  std::function<void()> before_fall;  ///< Called at the end of each pulse, while E is high.

 private:
  void set_enables(bool level);

  Sink sink_;
};

/// A scripted master wired to a module and a judge.
class Bench : public Master {
 public:
  explicit Bench(const LcdSetup& setup, const Criteria& criteria = {});
  explicit Bench(const std::string& module = "WC1602A", Bus bus = Bus::Parallel8);

  /// Reads one byte, sampling as E falls, and waits as after a write of data.
  std::uint8_t read(Access access);
  std::vector<std::string> screen();
  const Controller& controller(int index = 0);
  Result finish();

  Lcd lcd;
  Judge judge;
};

LcdSetup setup_for(const std::string& module, Bus bus = Bus::Parallel8,
                   std::optional<double> vdd = {}, std::optional<Frequency> fosc = {});

/// A row of the glass without its trailing blanks.
std::string row(Bench& bench, std::size_t index);

/// The ids of the rules that failed, and of the rules that have a finding.
std::vector<std::string> failed_rules(const Result& result);
std::vector<std::string> found_rules(const Result& result);
/// The failed rules of the bus and the controller. A script that tests one of them is no whole
/// driver, so the rules on what it shows, here or on another display, are left out.
std::vector<std::string> bus_faults(const Result& result);
/// The first finding of a rule. Throws if there is none, which fails the test.
Finding finding_of(const Result& result, Rule rule);

}  // namespace lcdsim::test
