#include "sim/run/simulate/cosimulation.h"

#include <algorithm>
#include <exception>

#include <lcdsim/sc_lcd.h>

#include "models/systemc/sc_time.h"
#include "sim/run/simulate/pads.h"

/// SystemC's library refers to it from a main() that is not used.
__attribute__((weak)) int sc_main(int /*argc*/, char** /*argv*/) { return 1; }

namespace lcdsim {

struct ScWires {
  sc_core::sc_signal<bool> e, e2, rs, rw, scl, sda, csb;
  sc_core::sc_signal<std::uint32_t> db, driven, unknown;
  sc_core::sc_signal<std::uint32_t> lcd_db;
  sc_core::sc_signal<bool> lcd_drives_db;
  sc_core::sc_signal<bool> lcd_sda{"lcd_sda", true};
};

/// The design as a SystemC module. It makes its own clocks and runs ahead of the kernel, until one
/// of its pins moves or until the kernel's next event, when the LCD may move one. So the kernel
/// sees a few events for each byte, and none for a clock.
class ScDesign : public sc_core::sc_module {
 public:
  sc_core::sc_out<bool> e, e2, rs, rw, scl, sda_o, csb;
  sc_core::sc_out<std::uint32_t> db_o, driven, unknown;
  sc_core::sc_in<std::uint32_t> db_i;
  sc_core::sc_in<bool> lcd_drives_db, sda_i;

  ScDesign(const sc_core::sc_module_name& name, Simulation& design, Pads pads,
           std::function<bool()> should_pause)
      : sc_module(name),
        design_(design),
        pads_(std::move(pads)),
        should_pause_(std::move(should_pause)) {
    SC_METHOD(act);
  }

  /// Runs the kernel. It pauses itself, so that the design is never ahead of it afterwards.
  Stop run_until(Time limit) {
    limit_ = limit;
    sc_core::sc_start();
    if (failure_) std::rethrow_exception(failure_);
    return outcome_;
  }

 private:
  SC_HAS_PROCESS(ScDesign);

  void act() {
    try {
      next_trigger(to_sc_time(take_turn()));
    } catch (const std::exception&) {
      failure_ = std::current_exception();  // SystemC would make a report of its own of it.
      sc_core::sc_pause();
    }
  }

  /// Returns how long the kernel may go on before the design's next turn.
  Time take_turn() {
    const Time now = sc_now();
    if (unpublished_) return publish();
    if (sc_core::sc_pending_activity_at_current_time()) return {};

    // The LCD acts first, so that data which is valid from this instant can be sampled in it.
    pads_.hear({static_cast<std::uint8_t>(db_i.read()),
                static_cast<std::uint8_t>(lcd_drives_db.read() ? kDbPins : 0), !sda_i.read()});
    Stop stop = design_.run_until(now);
    if (stop == Stop::Finished) return pause(stop);
    if (stop != Stop::Moved) {
      const bool lcd_waits = sc_core::sc_pending_activity_at_future_time();
      if (now >= limit_) return pause(lcd_waits ? Stop::Reached : stop);
      if (should_pause_ && should_pause_()) return pause(Stop::Moved);
      const Time lcd_acts = lcd_waits ? now + time_to_next_event() : Time::max();
      stop = design_.run_until(std::min(limit_, lcd_acts - Time(1)));
      if (stop == Stop::Reached || stop == Stop::AtRest) return std::min(limit_, lcd_acts) - now;
    }
    unpublished_ = true;
    return std::max(design_.now() - now, Time::zero());
  }

  static Time time_to_next_event() {
    return Time(static_cast<std::int64_t>(sc_core::sc_time_to_pending_activity().value()));
  }

  Time publish() {
    const Pins& pins = pads_.read();
    e.write(pins[Pin::E] == Logic::High);
    e2.write(pins[Pin::E2] == Logic::High);
    rs.write(pins[Pin::Rs] == Logic::High);
    rw.write(pins[Pin::Rw] == Logic::High);
    scl.write(pins[Pin::Scl] == Logic::High);
    sda_o.write(pins[Pin::Sda] == Logic::High);
    csb.write(pins[Pin::Csb] == Logic::High);
    db_o.write(pins.at(Logic::High) & kDbPins);
    driven.write(pins.at(Logic::High) | pins.at(Logic::Low) | pins.at(Logic::X));
    unknown.write(pins.at(Logic::X));
    unpublished_ = false;
    return {};
  }

  Time pause(Stop outcome) {
    outcome_ = outcome;
    sc_core::sc_pause();
    return {};
  }

  Simulation& design_;
  Pads pads_;
  std::function<bool()> should_pause_;
  Time limit_{};
  bool unpublished_ = true;
  Stop outcome_ = Stop::Reached;
  std::exception_ptr failure_;
};

/// SystemC elaborates once in a context, and takes the current one from two globals.
class FreshContext {
 public:
  FreshContext() { make_current(&context_); }
  ~FreshContext() { make_current(nullptr); }
  FreshContext(const FreshContext&) = delete;
  FreshContext& operator=(const FreshContext&) = delete;

 private:
  static void make_current(sc_core::sc_simcontext* context) {
    sc_core::sc_curr_simcontext = context;
    sc_core::sc_default_global_context = context;
  }

  sc_core::sc_simcontext& context_ = *new sc_core::sc_simcontext;  // It cannot be deleted safely.
};

class Cosimulation::Kernel {
 public:
  Kernel(Simulation& simulation, Pads pads, std::shared_ptr<Lcd> model,
         std::function<bool()> should_pause)
      : design_("design", simulation, std::move(pads), std::move(should_pause)),
        lcd_("lcd", std::move(model)) {
    connect(design_.e, wires_.e, lcd_.e);
    connect(design_.e2, wires_.e2, lcd_.e2);
    connect(design_.rs, wires_.rs, lcd_.rs);
    connect(design_.rw, wires_.rw, lcd_.rw);
    connect(design_.scl, wires_.scl, lcd_.scl);
    connect(design_.sda_o, wires_.sda, lcd_.sda_i);
    connect(design_.csb, wires_.csb, lcd_.csb);
    connect(design_.db_o, wires_.db, lcd_.db_i);
    connect(design_.driven, wires_.driven, lcd_.driven);
    connect(design_.unknown, wires_.unknown, lcd_.unknown);
    connect(lcd_.db_o, wires_.lcd_db, design_.db_i);
    connect(lcd_.db_oe, wires_.lcd_drives_db, design_.lcd_drives_db);
    connect(lcd_.sda_o, wires_.lcd_sda, design_.sda_i);
  }

  Stop run_until(Time limit) { return design_.run_until(limit); }

 private:
  template <typename From, typename Signal, typename To>
  static void connect(From& from, Signal& signal, To& to) {
    from(signal);
    to(signal);
  }

  FreshContext context_;
  ScWires wires_;
  ScDesign design_;
  ScLcd lcd_;
};

Cosimulation::Cosimulation(Simulation& design, const Signals& ports, const Wiring& wiring,
                           std::shared_ptr<Lcd> lcd, std::function<bool()> should_pause)
    : kernel_(std::make_unique<Kernel>(design, Pads(design, ports, wiring), std::move(lcd),
                                       std::move(should_pause))) {}

Cosimulation::~Cosimulation() = default;

Stop Cosimulation::run_until(Time limit) { return kernel_->run_until(limit); }

// NOLINTNEXTLINE(readability-convert-member-functions-to-static): it is this object's kernel.
Time Cosimulation::now() const { return sc_now(); }

}  // namespace lcdsim
