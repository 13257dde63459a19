#include "tb/report/glass_layout.h"

#include <algorithm>

#include "models/module/font.h"

namespace lcdsim {

GlassLayout::GlassLayout(const Module& module) {
  const Look& look = module.look;
  const auto rows = static_cast<double>(module.rows.size());
  const Size text = {(module.columns - 1) * look.character_pitch.width +
                         (kDotColumns - 1) * look.dot_pitch.width + look.dot.width,
                     (rows - 1) * look.character_pitch.height +
                         (kDotRows - 1) * look.dot_pitch.height + look.dot.height};
  view = {std::max(look.view.width, text.width + 2 * look.dot.width),
          std::max(look.view.height, text.height + 2 * look.dot.height)};
  origin = {(view.width - text.width) / 2, (view.height - text.height) / 2};
}

Look unlit(Look look) {
  constexpr std::uint32_t kGreen = 0x00FF00;
  const bool is_negative = (look.dot_on & kGreen) > (look.background & kGreen);
  for (std::uint32_t* colour : {&look.background, &look.dot_off, &look.dot_on}) {
    *colour = is_negative ? (*colour & 0xF8F8F8) / 8 : (*colour & 0xFEFEFE) / 2;
  }
  return look;
}

}  // namespace lcdsim
