#include "tb/checks/traffic.h"

#include <utility>

#include <fmt/core.h>

namespace lcdsim {

void Traffic::on_pins(Time /*time*/, const Pins& pins) {
  backpack_floats_e_ = has_backpack(setup().corner.bus) && pins[Pin::E] == Logic::Z;
}

void Traffic::on_transfer(const Transfer& transfer) {
  // A byte that goes to both controllers is one byte on the bus.
  if (std::exchange(last_, transfer.time) != transfer.time) {
    ++transfers_;
    ++coverage_.operations[static_cast<std::size_t>(transfer.operation())];
  }
  written_ = written_ || !is_read(transfer.access);

  const Registers& registers = controller(transfer.controller).registers();
  const auto note = [&](Mode mode, bool used) {
    if (used) coverage_.modes.insert(mode);
  };
  note(Mode::Cursor, registers.display_on && registers.cursor_on);
  note(Mode::Blink, registers.display_on && registers.blink_on);
  note(Mode::DisplayShift, registers.shift != 0);
  // The rest count once data has passed in them: every initialisation goes through several.
  if (transfer.access != Access::WriteData && transfer.access != Access::ReadData) return;
  note(registers.eight_bit ? Mode::EightBit : Mode::FourBit, true);
  note(registers.two_lines ? Mode::TwoLines : Mode::OneLine, true);
  note(Mode::TallFont, registers.tall_font);
  note(Mode::Decrement, !registers.increment);
  note(Mode::EntryShift, registers.entry_shift);
  note(Mode::Cgram, registers.address.ram == Ram::Cgram);
}

void Traffic::finish(Result& result) {
  result.transfers = transfers_;
  result.coverage = coverage_;
  Site at = site_at(result.end);
  if (written_) return ledger().pass(Rule::NoTraffic, at);

  at.follows = ledger().first_with_error({Rule::I2cAck, Rule::Unknown});
  std::string message = "no transfer reached the module, so nothing was checked";
  if (transfers_ != 0) {
    message = "the module was read, but nothing was ever written to it";
    if (hang_->low_reads() > 1) at.because(Cause::MisreadFlag);
  } else if (const std::optional<std::string> held = hang_->held_enable(result)) {
    message = *held + ", so no transfer reached the module";
    at.because(Cause::EHeldHigh);
  } else if (backpack_floats_e_ && lcd().i2c_address()) {
    message = fmt::format("the {}'s pin for E is still an input, so no transfer reached the module",
                          info(setup().corner.bus).backpack);
    at.because(Cause::Floating);
  }
  ledger().fail(Rule::NoTraffic, at, message);
}

}  // namespace lcdsim
