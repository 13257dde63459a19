#include "sim/demo/board.h"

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

std::vector<std::string> DemoBoard::pins() const {
  if (is_i2c(bus)) return {"scl=lcd_scl", "sda=lcd_sda"};
  if (bus == Bus::Spi) return {"scl=lcd_scl", "sda=lcd_sda", "csb=lcd_csb", "rs=lcd_rs"};
  std::vector<std::string> pins = {"e=lcd_e", "rs=lcd_rs", "rw=lcd_rw",
                                   bus == Bus::Parallel8 ? "db=lcd_db" : "db=lcd_db[7:4]"};
  if (enables == 2) pins.emplace_back("e2=lcd_e2");
  return pins;
}

}  // namespace lcdsim
