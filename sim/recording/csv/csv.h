// A table of samples as Saleae Logic, sigrok or Vivado's logic analyser exports it, or as a
// spreadsheet has saved it since.
#pragma once

#include "sim/recording/input_file.h"
#include "sim/source/recording.h"

namespace lcdsim {

std::unique_ptr<Recording> open_csv(InputFile& input, std::optional<Frequency> sample_rate);

}  // namespace lcdsim
