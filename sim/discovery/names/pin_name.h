#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "sim/source/signal.h"

namespace lcdsim::discovery {

/// What a signal can be to the module. DB is one role, however many lines it has.
enum class Role : std::uint8_t { E, Rs, Rw, Db, Scl, Sda, Csb };
constexpr std::size_t kRoleCount = 7;

/// Which part of a pad a name stands for.
enum class Part : std::uint8_t {
  Whole,
  Out,
  In,
  Enable,
  EnableLow,
  MaybeEnable,  ///< `data_en` is an output enable only beside a `data_in`.
};

/// How far a name can be trusted.
enum class Trust : std::uint8_t {
  Hint,    ///< `sf_e`, `lcd_bl_en`: the traffic must bear it out.
  Plain,   ///< `en`, `data`
  Marked,  ///< `lcd_en`
  Kin,     ///< `left_en`, beside the `left_rs` that a reading starts from
};

/// What a signal's name and width say of it.
struct PinName {
  Role role = Role::E;
  Part part = Part::Whole;
  bool marked = false;        ///< It says "LCD".
  bool loose = false;         ///< Its word for the role has other uses: `wr`, `q`.
  bool decoy = false;         ///< "Enable", which as often switches the module on.
  std::optional<int> number;  ///< The line of DB, or which E.
  std::string word;           ///< Its word for the role.
  std::string family;         ///< The words left over, which the pins of one module share.

  Trust trust() const;
  /// The trust that it earns beside a pin that is named `anchor`.
  Trust trust_beside(const PinName& anchor) const;
};

std::optional<PinName> read_pin_name(const Signal& signal);

/// The part that a name's last words stand for, and the words before: `uio_oe` gives "uio".
std::pair<std::string, Part> split_pad_name(const Signal& signal);

}  // namespace lcdsim::discovery
