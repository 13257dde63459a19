#include "tb/report/glass_layout.h"

#include <algorithm>

#include "models/glass/font.h"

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

}  // namespace lcdsim
