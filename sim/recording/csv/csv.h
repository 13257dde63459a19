#pragma once

#include "sim/recording/recording.h"

namespace lcdsim {

/// A table of samples as Saleae Logic, sigrok or Vivado's logic analyser exports it, or as a
/// spreadsheet has saved it since.
std::unique_ptr<Recording> open_csv(Source& source, std::optional<Frequency> sample_rate);

}  // namespace lcdsim
