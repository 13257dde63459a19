// lcdsim-avr: runs one AVR chip for lcdsim, on simavr.
//
// simavr is under the GPL, version 3 or later, and so is this program once it is linked with it.
// Nothing else of lcdsim is: they share a socket and sim/firmware/link/.
#include <algorithm>
#include <cstdio>
#include <optional>
#include <stdexcept>

#include "sim/firmware/simavr/loop_skipper.h"
#include "sim/firmware/simavr/spi.h"
#include "sim/firmware/simavr/stock_peripherals.h"
#include "sim/firmware/simavr/twi.h"
#include "sim/firmware/simavr/usi.h"

namespace lcdsim::avr {
namespace {

/// How long the CPU runs between looks for a loop to skip.
constexpr Cycle kCyclesInStep = 192;
/// A few milliseconds' work. It bounds how far the chip runs ahead, and how long it outlives
/// lcdsim.
constexpr int kStepsInReply = 2048;

class Machine {
 public:
  Machine(const Chip& chip, Host& host)
      : host_(host),
        core_(chip, host),
        ports_(core_, host, chip.family),
        stock_(core_, ports_, host, chip.family),
        skipper_(core_, ports_, host) {
    const Family& family = chip.family;
    core_.attach(stock_);
    if (family.twi) core_.attach(twi_.emplace(core_, ports_, *family.twi));
    if (family.spi) core_.attach(spi_.emplace(core_, ports_, *family.spi));
    if (family.usi) core_.attach(usi_.emplace(core_, ports_, *family.usi));
    core_.attach(ports_);  // Last, to publish what the others have done.
  }

  [[noreturn]] void run() {
    core_.power_up();
    host_.await_request();
    for (;;) {
      bool at_rest = false;
      for (int count = 0; count < kStepsInReply && !at_rest && !host_.has_full_reply(); ++count) {
        at_rest = step();
      }
      host_.reply(core_.now(), at_rest);
    }
  }

 private:
  /// Returns whether the chip is at rest.
  bool step() {
    if (core_.has_crashed()) return true;
    if (core_.is_asleep() && core_.next_alarm() == kNever) return true;
    Cycle end = core_.is_asleep() ? kNever : core_.now() + kCyclesInStep;
    if (ports_.listens()) {
      host_.await_inputs(core_.now() + 1);
      end = std::min(end, host_.settled());
    }
    if (core_.is_asleep()) {
      core_.pass_to(std::min(end, core_.next_alarm()));
      return false;
    }
    do {
      core_.run(end - core_.now());
    } while (core_.now() < end && core_.is_running() && !ports_.listens());
    return host_.start().skips_loops && skipper_.skip();
  }

  Host& host_;
  Core core_;
  Ports ports_;
  StockPeripherals stock_;
  std::optional<Twi> twi_;
  std::optional<Spi> spi_;
  std::optional<Usi> usi_;
  LoopSkipper skipper_;
};

}  // namespace
}  // namespace lcdsim::avr

int main() {
  using namespace lcdsim::avr;
  try {
    Host host;
    const Chip* const chip = find_chip(host.start().chip.data());
    if (chip == nullptr || host.flash().size() > chip->flash_size) {
      throw std::runtime_error("the firmware is for no chip that it knows");
    }
    Machine(*chip, host).run();
  } catch (const std::exception& error) {
    std::fprintf(stderr, "lcdsim-avr: %s\n", error.what());
    return 2;
  }
}
