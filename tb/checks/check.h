// The base of every check.
#pragma once

#include <optional>

#include "models/lcd.h"
#include "tb/checks/ledger.h"

namespace lcdsim {

constexpr PinMask kScl = mask_of(Pin::Scl);
constexpr PinMask kSda = mask_of(Pin::Sda);

/// The pins that are at 0 or 1.
constexpr PinMask known_pins(const Pins& pins) {
  return static_cast<PinMask>(pins.at(Logic::Low) | pins.at(Logic::High));
}

/// One family of rules: it listens to the module and writes to the ledger.
class Check : public LcdListener {
 public:
  Check(const Lcd& lcd, Ledger& ledger) : lcd_(&lcd), ledger_(&ledger) {}

  /// The run has ended: judges what was still open, and adds any notes.
  virtual void finish(Result& /*result*/) {}

 protected:
  const Lcd& lcd() const { return *lcd_; }
  const LcdSetup& setup() const { return lcd_->setup(); }
  const Limits& limits() const { return setup().corner.limits; }
  const Controller& controller(int index) const {
    return lcd_->controllers()[static_cast<std::size_t>(index)];
  }
  bool joined_mid_stream() const { return lcd_->start().kind == StartState::Kind::MidStream; }
  Ledger& ledger() const { return *ledger_; }

  /// Fails `unknown` if any of the site's pins is X or Z, and says whether one was.
  bool fail_if_unknown(const Pins& pins, Site site) const;

 private:
  const Lcd* lcd_;
  Ledger* ledger_;
};

/// A hold time that runs from a latching edge to the next change of some pins.
class Hold {
 public:
  explicit Hold(Rule rule) : rule_(rule) {}

  /// A latching edge. The last one's hold is met if nothing has changed since.
  void open(Ledger& ledger, const Site& edge);
  /// Judges the hold if `changed` is the first change of its pins. Returns the interval if so.
  std::optional<Time> change(Ledger& ledger, Site changed);
  void close(Ledger& ledger);

 private:
  Rule rule_;
  std::optional<Site> edge_;
};

}  // namespace lcdsim
