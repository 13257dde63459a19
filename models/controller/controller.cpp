#include "models/controller/controller.h"

#include <algorithm>
#include <utility>

namespace lcdsim {

Controller::Controller(const Limits& limits, const StartState& start,
                       std::unique_ptr<Extension> extension)
    : limits_(&limits),
      extension_(std::move(extension)),
      awake_at_(kLongAgo),
      ready_at_(kLongAgo),
      busy_since_(kLongAgo),
      address_shown_at_(kLongAgo) {
  ddram_.fill(' ');
  known_.ddram.set();
  extension_->start(start.kind != StartState::Kind::Cold, registers_);
  if (start.kind != StartState::Kind::Cold) {
    join(start);
  } else if (start.power_on) {
    awake_at_ = *start.power_on + limits.time(Timing::PowerOn);
  }
}

void Controller::join(const StartState& start) {
  registers_.eight_bit = !start.four_bit;
  registers_.two_lines = start.two_lines;
  registers_.display_on = true;
  if (start.kind == StartState::Kind::MidStream) {
    known_ = Knowledge{false, false, false, false, false, {}, {}};
  } else if (start.clearing) {
    execute(Time{}, Access::WriteInstruction, 0x01);
  } else {
    // So that a master which counts on a clear screen, or on address 0, shows it.
    constexpr std::string_view kOldText = "old.text";
    for (std::size_t i = 0; i < ddram_.size(); ++i) {
      ddram_[i] = static_cast<std::uint8_t>(kOldText[i % kOldText.size()]);
    }
    registers_.address.value = 5;
  }
}

void Controller::execute(Time now, Access access, std::uint8_t byte) {
  if (access == Access::ReadStatus) return;
  const Operation operation = decode(access, byte, registers_.extended);
  busy_since_ = now;
  ready_at_ = now + limits_->time(execution_time(operation));
  address_shown_at_ = kLongAgo;
  if (access == Access::WriteInstruction) {
    instruction(operation, byte);
    extension_->take(operation, byte, registers_);
    return;
  }
  old_address_ = registers_.address.value;
  if ((*limits_)[Timing::AddressUpdate]) {
    address_shown_at_ = ready_at_ + limits_->time(Timing::AddressUpdate);
  }
  if (access == Access::WriteData) {
    write_data(byte);
  } else {
    move_cursor(registers_.increment);
  }
}

std::uint8_t Controller::output(Time now, Access access) const {
  if (access == Access::ReadData) return registers_.data;
  const std::uint8_t address = address_settled(now) ? registers_.address.value : old_address_;
  return busy(now) ? address | bit::kBusyFlag : address;
}

void Controller::correct_ready_at(Time time) {
  ready_at_ = time;
  awake_at_ = std::min(awake_at_, time);
}

void Controller::instruction(Operation operation, std::uint8_t byte) {
  const auto has = [byte](std::uint8_t mask) { return (byte & mask) != 0; };
  switch (operation) {
    case Operation::Clear:
      ddram_.fill(' ');
      known_.ddram.set();
      registers_.increment = true;
      home();
      break;
    case Operation::Home: home(); break;
    case Operation::EntryMode:
      registers_.increment = has(bit::kEntryId);
      registers_.entry_shift = has(bit::kEntryS);
      break;
    case Operation::DisplayControl:
      registers_.display_on = has(bit::kDisplayD);
      registers_.cursor_on = has(bit::kDisplayC);
      registers_.blink_on = has(bit::kDisplayB);
      known_.display_control = true;
      break;
    case Operation::Shift:
      if (has(bit::kShiftSc)) {
        shift_display(!has(bit::kShiftRl));
      } else {
        move_cursor(has(bit::kShiftRl));
      }
      break;
    case Operation::FunctionSet: function_set(byte); break;
    case Operation::CgramAddress:
      set_address({Ram::Cgram, static_cast<std::uint8_t>(byte & 0x3F)});
      break;
    case Operation::DdramAddress:
      set_address({Ram::Ddram, static_cast<std::uint8_t>(byte & 0x7F)});
      break;
    case Operation::IconAddress:
      set_address({Ram::Icons, static_cast<std::uint8_t>(byte & 0x0F)});
      break;
    default: break;
  }
}

void Controller::home() {
  learn_address();
  registers_.address = {};
  registers_.shift = 0;
  registers_.data_stale = true;
  known_.shift = true;
}

void Controller::function_set(std::uint8_t byte) {
  registers_.eight_bit = (byte & bit::kFunctionDl) != 0;
  registers_.two_lines = (byte & bit::kFunctionN) != 0;
  registers_.tall_font = !registers_.two_lines && (byte & bit::kFunctionF) != 0;
  registers_.address = landing(registers_.address, registers_.two_lines);
  known_.line_mode = true;
}

void Controller::set_address(Address address) {
  learn_address();
  registers_.address = landing(address, registers_.two_lines);
  load_data_register();
}

/// Characters written before any address was seen were shown from the first cell on. That guess
/// would mislead beside text whose place is known.
void Controller::learn_address() {
  if (!known_.address) ddram_.fill(' ');
  known_.address = true;
}

void Controller::move_cursor(bool right) {
  registers_.address = step(registers_.address, right, registers_.two_lines);
  load_data_register();
}

void Controller::shift_display(bool left) {
  registers_.shift = (registers_.shift + (left ? 1 : kDdramSize - 1)) % kDdramSize;
}

void Controller::write_data(std::uint8_t byte) {
  const Address address = registers_.address;
  if (address.ram == Ram::Cgram) {
    cgram_[address.value] = byte;
    known_.cgram[address.value] = true;
  } else if (address.ram == Ram::Ddram) {
    const auto index = static_cast<std::size_t>(ddram_index(address.value, registers_.two_lines));
    ddram_[index] = byte;
    known_.ddram[index] = known_.address;
    if (registers_.entry_shift) shift_display(registers_.increment);
  }
  registers_.address = step(address, registers_.increment, registers_.two_lines);
  registers_.data = byte;
  registers_.data_stale = true;
}

void Controller::load_data_register() {
  const Address address = registers_.address;
  known_.data = false;
  if (address.ram == Ram::Cgram) {
    registers_.data = cgram_[address.value];
    known_.data = known_.cgram[address.value];
  } else if (address.ram == Ram::Ddram) {
    const auto index = static_cast<std::size_t>(ddram_index(address.value, registers_.two_lines));
    registers_.data = ddram_[index];
    known_.data = known_.address && known_.ddram[index];
  }
  registers_.data_stale = false;
}

}  // namespace lcdsim
