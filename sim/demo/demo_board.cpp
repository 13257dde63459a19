#include "sim/demo/demo_board.h"

#include <fmt/format.h>

#include "models/base/embedded.h"
#include "models/base/pin_names.h"
#include "models/base/text.h"

namespace lcdsim {

EmbeddedFiles demo_rtl();

Sources DemoBoard::sources() const {
  Sources sources;
  for (const auto& [name, text] : demo_rtl()) {
    // A package must be read before its users.
    const auto place = ends_with(name, "_pkg.sv") ? sources.texts.begin() : sources.texts.end();
    sources.texts.insert(place, {std::string(name), std::string(text)});
  }
  sources.top = "lcd_demo";

  std::string overrides;
  for (const auto& [name, value] : master) overrides += fmt::format(",.{}({})", name, value);
  sources.defines = {"LCD_DEMO_MASTER=" + overrides};

  // lcd_master_pkg::bus_e has the order of Bus.
  const Bus built_for = flaw.name == "bus-width" ? Bus::Parallel8 : bus;
  sources.parameters = {
      fmt::format("Bus={}", static_cast<int>(built_for)),
      fmt::format("NumEnables={}", enables),
      fmt::format("Length={}", requests.size()),
      fmt::format("Requests={}'h{:04x}", 16 * requests.size(), fmt::join(requests, "")),
      fmt::format("Flaw=\"{}\"", flaw.name),
      fmt::format("Clocks={}", flaw.clocks),
      fmt::format("SdaLow=64'h{:x}", flaw.sda_low),
      fmt::format("SdaHigh=64'h{:x}", flaw.sda_high),
      fmt::format("SclStuck=64'h{:x}", flaw.scl_stuck),
      fmt::format("Frame={}", flaw.frame),
  };
  return sources;
}

BoardSpec DemoBoard::wiring(Frequency clock) const {
  BoardSpec board;
  board.clocks = {{"clk", clock}};
  board.resets = {{"rst_n", false}};
  const auto wire = [&](std::initializer_list<Pin> pins) {
    for (const Pin pin : pins) {
      board.pins.push_back({mask_of(pin), PadPart::Value, fmt::format("lcd_{}", role_name(pin))});
    }
  };
  switch (info(bus).link) {
    case Link::I2c: wire({Pin::Scl, Pin::Sda}); break;
    case Link::Spi: wire({Pin::Scl, Pin::Sda, Pin::Csb, Pin::Rs}); break;
    case Link::Parallel:
      wire({Pin::E, Pin::Rs, Pin::Rw});
      if (enables == 2) wire({Pin::E2});
      board.pins.push_back(
          {kDbPins, PadPart::Value, bus == Bus::Parallel8 ? "lcd_db" : "lcd_db[7:4]"});
  }
  return board;
}

}  // namespace lcdsim
