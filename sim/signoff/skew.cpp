#include "sim/signoff/skew.h"

#include <algorithm>

#include <fmt/core.h>

#include "models/base/quantities.h"
#include "models/base/text.h"

namespace lcdsim {
namespace {

void keep_least(std::optional<Time>& least, std::optional<Time> value) {
  if (value) least = std::min(least.value_or(*value), *value);
}

class SkewFinder {
 public:
  explicit SkewFinder(const std::vector<SignoffRow>& rows) : nominal_(rows.front().run.value()) {
    for (const SignoffRow& row : rows) {
      if (row.spec) corners_.push_back(setup_on(nominal_.bus, row.spec->lcd).corner.limits);
    }
  }

  std::vector<Skew> find() {
    constexpr PinMask kScl = mask_of(Pin::Scl);
    if (is_i2c(nominal_.bus)) {
      // SDA that comes early shortens the setup of a start or stop, and late the hold of a start.
      std::optional<Time> early = window(Pin::Sda).hold;
      keep_least(early, margin(Rule::I2cStartSetup));
      keep_least(early, margin(Rule::I2cStopSetup));
      std::optional<Time> late = margin(Rule::I2cDataSetup);
      keep_least(late, margin(Rule::I2cStartHold));
      add(mask_of(Pin::Sda), kScl, early, late);
    } else if (info(nominal_.bus).link == Link::Spi) {
      add(mask_of(Pin::Sda), kScl, margin(Rule::SpiDataHold), margin(Rule::SpiDataSetup));
      add(mask_of(Pin::Rs), kScl, margin(Rule::SpiRsHold), margin(Rule::SpiRsSetup));
      add(mask_of(Pin::Csb), kScl, margin(Rule::SpiCsHold), margin(Rule::SpiCsSetup));
    } else {
      for (const Pin pin : {Pin::Rs, Pin::Rw}) {
        add(mask_of(pin), kEnablePins, spare(window(pin).hold, Timing::AddrHold),
            spare(window(pin).setup, Timing::AddrSetup));
      }
      add(kDbPins, kEnablePins, spare(window(Pin::Db7).hold, Timing::DataHold),
          spare(window(Pin::Db7).setup, Timing::DataSetup));
    }
    return skews_;
  }

 private:
  PinWindow window(Pin pin) const {
    return nominal_.windows.count(pin) != 0 ? nominal_.windows.at(pin) : PinWindow{};
  }

  std::optional<Time> spare(std::optional<Time> measured, Timing timing) const {
    std::optional<Time> least;
    for (const Limits& limits : corners_) {
      if (measured) keep_least(least, *measured - limits.time(timing));
    }
    return least;
  }

  std::optional<Time> margin(Rule rule) const {
    for (const RunSummary::Measured& measured : nominal_.rules) {
      if (measured.rule == rule) return spare(measured.worst, info(rule).timing.value());
    }
    return std::nullopt;
  }

  std::vector<std::string> ports(PinMask pins) const {
    std::vector<std::string> names;
    for (std::size_t i = 0; i < nominal_.pin_names.size(); ++i) {
      const std::string& name = nominal_.pin_names[i];
      if ((pins & mask_of(static_cast<Pin>(i))) != 0 && !name.empty()) names.push_back(name);
    }
    return names;
  }

  void add(PinMask pins, PinMask strobes, std::optional<Time> early, std::optional<Time> late) {
    if (!early && !late) return;
    skews_.push_back({datasheet_name(pins), datasheet_name(strobes & ~mask_of(Pin::E2)),
                      ports(pins), ports(strobes), early, late});
  }

  const RunSummary& nominal_;
  std::vector<Limits> corners_;
  std::vector<Skew> skews_;
};

/// A port's name as one word inside Tcl braces. A character that Tcl could act on becomes a
/// wildcard.
std::string tcl_pattern(std::string name) {
  std::replace_if(
      name.begin(), name.end(),
      [](char letter) {
        return std::isalnum(static_cast<unsigned char>(letter)) == 0 &&
               std::string_view("_[].").find(letter) == std::string_view::npos;
      },
      '?');
  return name;
}

std::string max_delay(Time bound, const std::vector<std::string>& ports, const std::string& why) {
  if (bound <= Time{}) {
    return fmt::format("\n# {}: no skew at all can be borne. Cure the setup or hold in the RTL.\n",
                       why);
  }
  std::vector<std::string> patterns(ports.size());
  std::transform(ports.begin(), ports.end(), patterns.begin(), tcl_pattern);
  const std::string targets = fmt::format("-to [get_ports {{{}}}]", join(patterns, " "));
  return fmt::format("\n# {0}.\nset_max_delay {1:.3f} {2}\nset_min_delay 0.000 {2}\n", why,
                     std::chrono::duration<double, std::nano>(bound).count(), targets);
}

}  // namespace

std::vector<Skew> bearable_skews(const std::vector<SignoffRow>& rows) {
  return SkewFinder(rows).find();
}

std::string sdc_constraints(const std::vector<Skew>& skews, const std::string& design) {
  std::string text = fmt::format(
      "# The LCD outputs of {}, from lcdsim signoff. Times are in ns.\n"
      "# No path is faster than 0, so a bound on one pin's delay is a bound on how far it lags "
      "any\n"
      "# other. Subtract any difference in the board's delays that --delay did not state.\n",
      tcl_pattern(design));
  std::optional<Time> strobe_late;
  for (const Skew& skew : skews) {
    keep_least(strobe_late, skew.early);
    if (skew.late)
      text += max_delay(
          *skew.late, skew.ports,
          fmt::format("{} may lag {} by {}", skew.pin, skew.strobe, to_string(*skew.late)));
  }
  if (strobe_late) {
    const Skew& any = skews.front();
    text +=
        max_delay(*strobe_late, any.strobe_ports,
                  fmt::format("{} may lag the others by {}", any.strobe, to_string(*strobe_late)));
  }
  return text;
}

}  // namespace lcdsim
