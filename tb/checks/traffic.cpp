#include "tb/checks/traffic.h"

#include <utility>

#include <fmt/core.h>

namespace lcdsim {

void Traffic::on_transfer(const Transfer& transfer) {
  // A byte that goes to both controllers is one byte on the bus.
  if (std::exchange(last_, transfer.time) != transfer.time) {
    ++transfers_;
    ++coverage_.operations[static_cast<std::size_t>(transfer.operation())];
  }
  written_ = written_ || !is_read(transfer.access);
  const bool says_ready =
      transfer.access == Access::ReadStatus && (transfer.byte & bit::kBusyFlag) == 0;
  ready_reads_ = says_ready ? ready_reads_ + 1 : 0;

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
  Site at{result.end, 0, 0, std::nullopt};
  if (written_ && ready_reads_ >= kEndlessPolling) {
    result.notes.push_back(
        fmt::format("the run ends with {} reads of a low busy flag; if the master is stuck, it "
                    "samples DB7 outside the time in which that is valid",
                    ready_reads_));
  }
  if (written_) return ledger().pass(Rule::NoTraffic, at);
  if (ready_reads_ > 1) at.because(Cause::MisreadFlag);
  ledger().fail(Rule::NoTraffic, at.following(Rule::I2cAck),
                transfers_ == 0 ? "no transfer reached the module, so nothing was checked"
                                : "the module was read, but nothing was ever written to it");
}

}  // namespace lcdsim
