// How the sources say that reading them does not settle the top.
#pragma once

#include <string>
#include <vector>

#include <lcdsim/error.h>

#include "models/base/text.h"

namespace lcdsim {

class SeveralTops : public Error {
 public:
  explicit SeveralTops(const std::vector<std::string>& tops)
      : Error("more than one module could be the top; choose one:\n  --top " +
              join(tops, "\n  --top ")),
        names(tops) {}

  std::vector<std::string> names;
};

}  // namespace lcdsim
