#include "sim/hdl/compile/generated_code.h"

#include <algorithm>
#include <cctype>
#include <set>

#include <fmt/core.h>

#include "models/base/text.h"

namespace lcdsim {
namespace {

constexpr std::size_t kLargestOutput = std::size_t{1} << 30;

std::string traits_of(const std::string& code, bool traced) {
  const auto uses = [&](std::initializer_list<const char*> words) {
    return std::any_of(words.begin(), words.end(),
                       [&](const char* word) { return code.find(word) != std::string::npos; });
  };
  const bool has_delays = uses({"VlDelayScheduler"});
  const bool reads_time = uses({"VL_TIME_"});
  const bool uses_heap = uses({"TriggerScheduler", "VlEvent", "VlClass", "VlQueue", "VlAssocArray",
                               "\n    std::string ", "VlUnpacked<std::string"});
  const bool uses_outside = uses({"RANDOM", "VL_DIST_", "VL_FOPEN", "VL_SYSTEM", "dpiimwrap"});
  return fmt::format(
      "#define LCDSIM_HAS_DELAYS {:d}\n#define LCDSIM_READS_TIME {:d}\n"
      "#define LCDSIM_SELF_CONTAINED {:d}\n#define LCDSIM_DIRECT {:d}\n",
      has_delays, reads_time, !(reads_time || uses_heap || uses_outside),
      !(uses_heap || has_delays || traced));
}

/// `level1` does not occur in `level12`.
std::size_t occurrences(const std::string& code, const std::string& text) {
  std::size_t count = 0;
  for (std::size_t at = 0; (at = code.find(text, at)) != std::string::npos;) {
    at += text.size();
    const bool in_number = std::isdigit(text.back()) != 0 && std::isdigit(code[at]) != 0;
    if (!in_number) ++count;
  }
  return count;
}

/// Whether all that the code does with a port is to look for its rises.
bool only_rises_matter(const std::string& code, const std::string& port) {
  const auto uses = [&](const char* form) { return occurrences(code, fmt::format(form, port)); };
  const std::size_t rises =
      uses("((IData)(vlSelf->{0})&(~(IData)(vlSelf->__Vtrigrprev__TOP__{0})))");
  const std::size_t in_pairs = rises + uses("vlSelf->__Vtrigrprev__TOP__{0}=vlSelf->{0};") +
                               uses(",{0}{{vlSymsp->TOP.{0}}}") +
                               uses("(vlSelf->{0}&0xfeU))){{Verilated::overWidthError(\"{0}\")");
  return rises != 0 && uses("{}") == 2 * in_pairs + uses("{}=VL_RAND_RESET_I(1);");
}

std::string last_levels_of(std::string code) {
  code.erase(std::remove_if(code.begin(), code.end(), [](char c) { return c == ' ' || c == '\n'; }),
             code.end());
  const std::string copy = "__Vtrigrprev__TOP__level";
  std::set<int> triggers;
  for (std::size_t at = 0; (at = code.find(copy, at)) != std::string::npos;) {
    at += copy.size();
    triggers.insert(std::atoi(code.c_str() + at));
  }
  std::string text = "static void locate_last_levels(Vdesign& m, lcdsim::PortData* ports) {\n";
  for (const int port : triggers) {
    if (!only_rises_matter(code, fmt::format("level{}", port))) continue;
    text += fmt::format("ports[{0}].last_level = &m.rootp->{1}{0};\n", port, copy);
  }
  return text + "}\n";
}

/// Without the lines that exist only to describe triggers when Verilator is being debugged.
std::string without_debug_messages(const std::string& code) {
  std::string kept;
  for (const std::string& line : split(code, '\n')) {
    if (line.find("VL_DBG_MSGF(") == std::string::npos) kept += line + '\n';
  }
  return kept;
}

}  // namespace

std::string gather_generated_code(const std::filesystem::path& folder, bool traced) {
  std::set<std::string> names;
  for (const auto& entry : std::filesystem::directory_iterator(folder)) {
    if (starts_with(entry.path().filename().string(), "Vdesign"))
      names.insert(entry.path().filename());
  }
  std::string includes;
  std::string declarations;
  std::string logic;
  for (const std::string& name : names) {
    if (ends_with(name, ".h")) declarations += read_file(folder / name, kLargestOutput);
    if (!ends_with(name, ".cpp")) continue;
    includes += "#include \"" + name + "\"\n";
    if (!starts_with(name, "Vdesign__Trace")) logic += read_file(folder / name, kLargestOutput);
  }
  return fmt::format("#define VM_TRACE {:d}\n{}{}{}", traced,
                     traits_of(declarations + logic, traced), includes,
                     last_levels_of(without_debug_messages(logic)));
}

}  // namespace lcdsim
