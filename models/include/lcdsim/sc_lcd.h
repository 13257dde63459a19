// The LCD for a SystemC bench.
#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <vector>

#include <systemc>

#include <lcdsim/lcd_options.h>

namespace lcdsim {

class Lcd;

/// A character LCD as a SystemC module, powered at time zero. Bind the ports that your bus has and
/// leave the others open. The port types are those of `verilator --sc`.
class ScLcd : public sc_core::sc_module {
 public:
  template <typename T>
  using In = sc_core::sc_port<sc_core::sc_signal_in_if<T>, 1, sc_core::SC_ZERO_OR_MORE_BOUND>;
  template <typename T>
  using Out = sc_core::sc_port<sc_core::sc_signal_inout_if<T>, 1, sc_core::SC_ZERO_OR_MORE_BOUND>;

  In<bool> e{"e"};
  In<bool> e2{"e2"};
  In<bool> rs{"rs"};
  In<bool> rw{"rw"};                ///< Low when left open.
  In<std::uint32_t> db_i{"db_i"};   ///< DB7..DB0 from the master; a 4-bit bus is bits 7 to 4.
  Out<std::uint32_t> db_o{"db_o"};  ///< DB7..DB0 to the master.
  Out<bool> db_oe{"db_oe"};         ///< The module drives DB.

  In<bool> scl{"scl"};
  In<bool> sda_i{"sda_i"};   ///< SDA from the master alone.
  Out<bool> sda_o{"sda_o"};  ///< False while the module pulls SDA low.
  In<bool> csb{"csb"};       ///< Low when left open.

  /// The pins that the master drives, as a PinMask; the other bound ones float. When left open, the
  /// master drives DB while R/W is low and an I2C line while it is low, so contention cannot be
  /// seen.
  In<std::uint32_t> driven{"driven"};
  /// The pins that are X, as a PinMask. When left open, none is.
  In<std::uint32_t> unknown{"unknown"};

  /// Throws Error if the module does not exist or lacks the bus.
  explicit ScLcd(const sc_core::sc_module_name& name, const LcdOptions& options = {});

  /// What the glass shows now: a UTF-8 string a row.
  std::vector<std::string> screen();

  /// For lcdsim's own use: Lcd is not public.
  ScLcd(const sc_core::sc_module_name& name, std::shared_ptr<Lcd> lcd);
  Lcd& model() { return *lcd_; }

 private:
  SC_HAS_PROCESS(ScLcd);

  void end_of_elaboration() override;
  void react();
  Pins read_ports() const;

  std::shared_ptr<Lcd> lcd_;
  sc_core::sc_event wake_;
};

}  // namespace lcdsim
