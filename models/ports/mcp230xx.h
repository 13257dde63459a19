// Microchip's MCP23008 and MCP23017: one or two ports of eight pins, behind I2C registers.
#pragma once

#include <array>

#include "models/ports/backpack.h"

namespace lcdsim {

/// A write's first byte sets the register pointer. Pins are inputs until IODIR says otherwise.
class Mcp230xx final : public Backpack {
 public:
  Mcp230xx(unsigned ports, bool in_use);

  void take(const SerialEvent& event) override;
  OutputLevels outputs() const override;
  std::uint8_t answer(OutputMask pulled_low) const override;
  OutputLevels levels_in(std::uint8_t answer) const override;
  bool recognises_traffic() const override { return pointed_past_iodir_ && !misaddressed_; }

 private:
  /// In the order of their addresses.
  enum Register : std::uint8_t {
    kIodir,
    kIpol,
    kGpinten,
    kDefval,
    kIntcon,
    kIocon,
    kGppu,
    kIntf,
    kIntcap,
    kGpio,
    kOlat,
    kRegisters,
  };
  static constexpr std::uint8_t kBank = 0x80;   ///< IOCON: each port's registers stand together.
  static constexpr std::uint8_t kSeqop = 0x20;  ///< IOCON: the pointer does not count up.

  struct Selection {
    unsigned port;
    Register which;
  };

  bool is_paired() const;
  std::optional<Selection> selected() const;
  void write(std::uint8_t byte);
  void advance();

  unsigned ports_;
  std::array<std::array<std::uint8_t, kRegisters>, 2> registers_{};
  std::uint8_t pointer_ = 0;
  bool awaits_pointer_ = false;
  std::optional<Selection> being_read_;
  /// Until then it may be a PCF8574, which a driver probes with the bytes 00h FFh and 00h.
  bool pointed_past_iodir_ = false;
  bool misaddressed_ = false;  ///< The pointer has been set to no register.
};

}  // namespace lcdsim
