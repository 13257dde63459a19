// The result as text for the terminal.
#pragma once

#include <string>
#include <vector>

#include "tb/report/style.h"
#include "tb/result.h"

namespace lcdsim {

/// The whole report: what ran, the screen, each rule's margin, the findings, and the verdict last.
std::string terminal_report(const Result& result, const Style& style);

/// One finding, as a compiler would put it, with its waveform and its fix.
std::string finding_text(const Finding& finding, const Result& result, const Style& style);

/// The rows of a screen in a frame.
std::string framed_screen(const std::vector<std::string>& rows, const Style& style);

/// The rows of an expected screen that differ, over what the glass showed, with each cell marked.
std::string mismatch_text(const ScreenMismatch& mismatch, const Style& style);

/// One line of --log.
std::string log_line(const Transfer& transfer, const Module& module, const Style& style);

}  // namespace lcdsim
