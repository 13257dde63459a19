#include "sim/hdl/vhdl/ghdl_program.h"

#include <algorithm>

#include "models/base/text.h"
#include "sim/hdl/tools/verilator.h"

namespace lcdsim::vhdl {
namespace {

constexpr std::size_t kMessageLines = 12;

bool mentions(const std::string& text, const char* part) {
  return text.find(part) != std::string::npos;
}

/// Without GHDL's notes and warnings, and any report of its own crash.
std::vector<std::string> errors_of(const Completion& failed) {
  std::vector<std::string> lines;
  bool wanted = true;
  for (const std::string& line : split(failed.err, '\n')) {
    if (starts_with(line, "*****")) break;
    if (starts_with(line, "lcdsim_source_")) {
      wanted = !mentions(line, ":note:") && !mentions(line, ":warning:");
    }
    if (wanted && !trimmed(line).empty()) lines.push_back(line);
  }
  return lines;
}

/// As in "all sensitized process not allowed before VHDL 2008" or "only allowed in vhdl08".
bool asks_for_2008(const std::string& line) {
  const std::string message = lowercase(line);
  return starts_with(line, "lcdsim_source_") &&
         (mentions(message, "vhdl 2008") || mentions(message, "vhdl08") ||
          mentions(message, "vhdl 08") || mentions(message, "vhdl-2008") ||
          mentions(message, "--std=08"));
}

}  // namespace

std::vector<std::string> options_for(const std::string& standard) {
  return {standard, "-fsynopsys", "-fexplicit", "-frelaxed"};
}

Completion run_ghdl(const std::vector<std::vector<std::string>>& parts,
                    const std::filesystem::path& folder) {
  std::vector<std::string> words = {find_tool("ghdl", "ghdl").string()};
  for (const auto& part : parts) words.insert(words.end(), part.begin(), part.end());
  return run_tool({words, folder});
}

const Completion& in_its_own_standard(const std::vector<Completion>& failures) {
  const std::vector<std::string> as_93 = errors_of(failures.at(0));
  const bool is_2008 = std::any_of(as_93.begin(), as_93.end(), asks_for_2008) ||
                       errors_of(failures.at(1)).size() < as_93.size();
  return failures[is_2008 ? 1 : 0];
}

std::string ghdl_errors(const Completion& failed, const SourceNames& names) {
  std::vector<std::string> lines = errors_of(failed);
  lines.resize(std::min(lines.size(), kMessageLines));
  for (std::string& line : lines) {
    for (std::size_t at = 0; (at = line.find(".vhd:", at)) != std::string::npos;) line.erase(at, 4);
    line = printable(names.restore(line));
  }
  if (mentions(failed.out + failed.err, "GHDL Bug occurred")) {
    lines.emplace_back("GHDL itself crashed on this design");
  }
  return join(lines, "\n");
}

std::string users_name(const std::string& copy, const SourceNames& names) {
  return names.restore(std::filesystem::path(copy).stem().string());
}

}  // namespace lcdsim::vhdl
