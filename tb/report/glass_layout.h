// Where the dots of a module lie, in millimetres from the top left corner of its viewing area.
#pragma once

#include "models/module/module.h"

namespace lcdsim {

struct GlassLayout {
  explicit GlassLayout(const Module& module);

  Size view;    ///< The datasheet's, or more if the characters need it.
  Size origin;  ///< Of the first dot: the characters are centred.
};

/// The colours with the backlight off, chosen by eye: a negative display all but vanishes.
Look unlit(Look look);

}  // namespace lcdsim
