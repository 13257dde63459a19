#include "models/controller/st7032.h"

#include <array>

namespace lcdsim {
namespace {

/// 1 + Rb/Ra, for each value of Rab2..Rab0.
constexpr std::array<double, 8> kFollowerGains = {1, 1.25, 1.5, 1.8, 2, 2.5, 3, 3.75};
constexpr unsigned kRatioAdvisedAt3V = 4;
/// The least LCD voltage of the DC characteristics.
constexpr double kLeastV0 = 2.7;
/// The booster is for supplies up to this. That a glass needs it there is assumed.
constexpr double kHighestBoostedVdd = 3.5;

}  // namespace

void St7032::start(bool in_use, Registers& registers) {
  if (in_use) {
    booster_on_ = follower_on_ = true;
    ratio_ = kRatioAdvisedAt3V;
  }
  registers.drive = drive();
}

void St7032::take(Operation operation, std::uint8_t byte, Registers& registers) {
  switch (operation) {
    case Operation::FunctionSet:
      // DH has the place of F.
      registers.double_height = registers.tall_font;
      registers.tall_font = false;
      registers.extended = (byte & bit::kFunctionIs) != 0;
      break;
    case Operation::PowerControl:
      booster_on_ = (byte & bit::kPowerBon) != 0;
      contrast_ = (byte & 0x03U) << 4 | (contrast_ & 0x0F);
      break;
    case Operation::FollowerControl:
      follower_on_ = (byte & bit::kFollowerFon) != 0;
      ratio_ = byte & 0x07U;
      break;
    case Operation::Contrast: contrast_ = (contrast_ & 0x30) | (byte & 0x0FU); break;
    default: break;
  }
  registers.drive = drive();
}

GlassDrive St7032::drive() const {
  if (!follower_on_) return GlassDrive::FollowerOff;
  if (!booster_on_ && vdd_ <= kHighestBoostedVdd) return GlassDrive::BoosterOff;
  const double reference = vdd_ * (contrast_ + 36) / 100;
  const double v0 = reference * kFollowerGains.at(ratio_);
  return v0 < kLeastV0 ? GlassDrive::LowContrast : GlassDrive::Enough;
}

}  // namespace lcdsim
