// What one signal's name and width say of the pin that it may be.
#pragma once

#include <optional>
#include <string>

#include <lcdsim/pins.h>

#include "sim/source/signal.h"

namespace lcdsim::discovery {

/// What a signal can be to the module. kDb stands for all of DB, and Pin::E for both enables.
using Role = Pin;
constexpr Role kDb = Pin::Db7;

/// The words that say "LCD".
constexpr std::string_view kLcdWords = "lcd lcm 1602 2004 1604 4004 44780";

/// Which part of a pad a name's ending stands for.
enum class Ending : std::uint8_t {
  None,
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
  Lcd,     ///< `lcd_en`, or `en` beside `rs`
  Family,  ///< `left_en` beside `left_rs`
};

struct PinName {
  Role role = Pin::E;
  Ending ending = Ending::None;
  std::string word;        ///< Its word for the role.
  bool ambiguous = false;  ///< That word has other uses: `wr`, `q`.
  bool says_lcd = false;
  std::optional<int> number;  ///< The line of DB, or which E.
  std::string family;         ///< The words left over, which the pins of one module share.

  bool drives() const { return ending == Ending::None || ending == Ending::Out; }
  Trust trust() const;
  /// The trust that it earns beside a pin that is named `anchor`.
  Trust trust_beside(const PinName& anchor) const;
};

std::optional<PinName> read_pin_name(const Signal& signal);

/// The words before a name's ending, and the ending: `uio_oe` gives "uio" and Enable.
std::pair<std::string, Ending> split_pad_name(const Signal& signal);

}  // namespace lcdsim::discovery
