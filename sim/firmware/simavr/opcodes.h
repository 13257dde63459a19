// The few instructions that lcdsim-avr must tell apart, from the AVR Instruction Set Manual.
#pragma once

#include <cstdint>

namespace lcdsim::avr {

struct Opcode {
  std::uint16_t word = 0;

  bool is(unsigned mask, unsigned bits) const { return (word & mask) == bits; }

  bool is_out() const { return is(0xF800, 0xB800); }
  bool is_in() const { return is(0xF800, 0xB000); }
  /// sbi, cbi, sbic or sbis.
  bool is_on_io_bit() const { return is(0xFC00, 0x9800); }
  bool is_sbi() const { return is(0xFF00, 0x9A00); }
  bool is_cbi() const { return is(0xFF00, 0x9800); }
  std::uint8_t io_bit_mask() const { return static_cast<std::uint8_t>(1U << (word & 7)); }

  /// cpse, sbrc, sbrs, sbic or sbis.
  bool is_skip() const { return is(0xFC00, 0x1000) || is(0xFC08, 0xFC00) || is(0xFD00, 0x9900); }

  bool is_jmp() const { return is(0xFE0E, 0x940C); }
  bool is_rjmp() const { return is(0xF000, 0xC000); }
  /// In words, from the next instruction.
  int rjmp_distance() const { return ((word & 0xFFF) ^ 0x800) - 0x800; }
  /// call, rcall, icall or eicall. The compiler uses `rcall .+0` to make room on the stack.
  bool is_call() const {
    return is(0xFE0E, 0x940E) || (is(0xF000, 0xD000) && word != 0xD000) || is(0xFFEF, 0x9509);
  }
  /// ret or reti.
  bool is_return() const { return is(0xFFEF, 0x9508); }

  bool is_brne() const { return is(0xFC07, 0xF401); }
  /// In words, from the next instruction.
  int branch_distance() const { return ((word >> 3 & 0x7F) ^ 0x40) - 0x40; }

  bool is_dec() const { return is(0xFE0F, 0x940A); }
  bool is_sbiw_one() const { return is(0xFFCF, 0x9701); }
  bool is_subi_one() const { return is(0xFF0F, 0x5001); }
  bool is_sbci_zero() const { return is(0xFF0F, 0x4000); }
  /// Of dec; of sbiw; of subi and sbci.
  unsigned any_register() const { return word >> 4 & 0x1F; }
  unsigned register_pair() const { return 24 + (word >> 3 & 6); }
  unsigned upper_register() const { return 16 + (word >> 4 & 0xF); }
};

}  // namespace lcdsim::avr
