#include "sim/signoff/nominal_screen.h"

#include <algorithm>

#include <fmt/core.h>

#include "models/base/text.h"

namespace lcdsim {
namespace {

Module module_of(const RunSummary& run) { return setup_on(run.bus, run.spec.lcd).corner.module; }

/// How many cells from the left of a row have the same addresses on both modules.
std::size_t shared_cells(const Module& one, const Module& other, std::size_t row) {
  if (row >= one.rows.size() || row >= other.rows.size()) return 0;
  const bool starts_alike = one.rows[row].address == other.rows[row].address &&
                            one.rows[row].controller == other.rows[row].controller;
  const bool is_split_alike = one.right_half == other.right_half && one.columns == other.columns;
  const auto width = [&](const Module& module) {
    return module.right_half && !is_split_alike ? module.columns / 2 : module.columns;
  };
  return starts_alike ? static_cast<std::size_t>(std::min(width(one), width(other))) : 0;
}

bool is_ascii(char32_t character) { return character <= U'~'; }

/// Whether the run's own verdict already answers for its screen.
bool has_judged_its_screen(const RunSummary& run) {
  const std::vector<Waiver>& waivers = run.spec.criteria.waivers;
  const auto waives = [](const Waiver& waiver) { return waiver.rule == Rule::Expect; };
  const auto fails = [](const auto& error) { return error.first == Rule::Expect; };
  return std::any_of(waivers.begin(), waivers.end(), waives) ||
         std::any_of(run.errors.begin(), run.errors.end(), fails);
}

}  // namespace

NominalScreen::NominalScreen(const RunSummary& nominal, CellSet changing)
    : module_(module_of(nominal)), changing_(std::move(changing)) {
  for (const std::string& row : nominal.screen) rows_.push_back(from_utf8(row));
}

void NominalScreen::compare(RunSummary& run) const {
  if (!run.verdict || run.verdict == Verdict::Undecided || has_judged_its_screen(run)) return;
  const Module module = module_of(run);
  std::vector<std::string> expected;
  std::optional<std::string> difference;
  for (std::size_t row = 0; row < run.screen.size(); ++row) {
    std::u32string cells = from_utf8(run.screen[row]);
    for (std::size_t column = 0; column < shared_cells(module, module_, row); ++column) {
      const char32_t nominal = rows_[row][column];
      const bool is_comparable =
          module.font == module_.font || (is_ascii(nominal) && is_ascii(cells[column]));
      if (is_comparable && changing_.count({row, column}) == 0) cells[column] = nominal;
    }
    expected.push_back(without_trailing_blanks(to_utf8(cells)));
    const std::string shown = without_trailing_blanks(run.screen[row]);
    if (difference || shown == expected.back()) continue;
    difference =
        fmt::format("row {} shows {}, and in the nominal run {}", row + 1, in_quotes(shown),
                    in_quotes(without_trailing_blanks(to_utf8(rows_[row]))));
  }
  if (!difference) return;
  run.verdict = Verdict::Fail;
  run.errors.emplace_back(Rule::Expect, *difference);
  run.spec.criteria.expected_rows = expected;
}

}  // namespace lcdsim
