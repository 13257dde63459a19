#pragma once

#include <cstdint>
#include <memory>
#include <ostream>
#include <string>
#include <vector>

#include "rtl/lcd_master_regs.h"
#include "tests/support/master.h"

namespace lcdsim::test {

constexpr unsigned kData = LCD_MASTER_REQUEST_DATA;

enum class Style : std::uint8_t { Timed, Polling, WriteOnly, Defaults };

/// The module with all but 2 ms of its power-on wait behind it, which saves most of a test's time.
LcdSetup powered_early(LcdSetup setup);

/// One of the builds in masters.sv.
struct Build {
  int mhz = 1;
  Bus bus = Bus::Parallel8;
  Style style = Style::Timed;
  int enables = 1;

  bool readable() const { return has_enable(bus) && style != Style::WriteOnly; }
  /// The module that it was made for.
  LcdSetup setup() const;
};
std::ostream& operator<<(std::ostream& out, const Build& build);
std::vector<Build> all_builds();

/// The MCU's side of a Verilated master that is wired to a module and a judge.
class Mcu {
 public:
  Mcu(const Build& build, const LcdSetup& setup);
  explicit Mcu(const Build& build) : Mcu(build, build.setup()) {}
  ~Mcu();

  void run(std::int64_t clocks);
  void reset();
  Time now() const;

  /// One APB transfer each.
  void write(unsigned address, std::uint32_t value);
  std::uint32_t read(unsigned address);
  bool refused() const { return refused_; }  ///< PSLVERR of the last one.
  bool irq() const;

  /// Polls STATUS until it has the bit. Throws if that takes a second.
  void await(std::uint32_t status_bit);
  void request(unsigned value);
  void print(const std::string& text, unsigned target = 0);
  /// Requests a read, and waits for its byte.
  std::uint8_t fetch(unsigned value);

  /// Once the master is idle.
  std::vector<std::string> screen();
  Result finish();

  /// The master's drive, Z where it lets go.
  const Pins& pins() const { return pins_; }

  bool plugged_in = true;  ///< Otherwise the master sees only pull-ups.
  bool sda_stuck_low = false;
  Lcd lcd;

 private:
  class Model;

  void fall();
  void rise();
  std::uint32_t transfer(bool is_write, unsigned address, std::uint32_t value);

  Judge judge_;
  std::unique_ptr<Model> model_;
  Build build_;
  std::size_t index_ = 0;
  std::int64_t clocks_ = 0;
  std::int64_t next_look_ = 0;  ///< The clock by which the module's drive may have changed.
  std::uint32_t outputs_ = ~0U;
  Pins pins_;
  bool refused_ = false;
};

}  // namespace lcdsim::test
