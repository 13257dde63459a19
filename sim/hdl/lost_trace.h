// What either engine says when the trace of a design's signals could not be written.
#pragma once

namespace lcdsim {

constexpr const char* kTraceWasLost =
    "cannot keep the design's signals in the temporary folder; free some space there, or set "
    "TMPDIR";

}  // namespace lcdsim
