// Sitronix's ST7032 in its extension mode, from datasheet V1.4.
#pragma once

#include "models/controller/extension.h"

namespace lcdsim {

/// Its second instruction table sets up the voltage V0 that drives the glass.
class St7032 final : public Extension {
 public:
  explicit St7032(double vdd) : vdd_(vdd) {}

  void start(bool in_use, Registers& registers) override;
  void take(Operation operation, std::uint8_t byte, Registers& registers) override;

 private:
  GlassDrive drive() const;

  double vdd_;
  // As after a reset.
  bool booster_on_ = false;   ///< Bon
  bool follower_on_ = false;  ///< Fon
  unsigned contrast_ = 0x20;  ///< C5..C0
  unsigned ratio_ = 2;        ///< Rab2..Rab0
};

}  // namespace lcdsim
