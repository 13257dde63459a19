#include "sim/signoff/nominal_screen.h"

#include <algorithm>

#include <fmt/core.h>

#include "models/base/text.h"

namespace lcdsim {
namespace {

std::vector<Row> addresses_of(const RunSummary& run) {
  return setup_on(run.bus, run.spec.lcd).corner.module.rows;
}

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
    : addresses_(addresses_of(nominal)), changing_(std::move(changing)) {
  for (const std::string& row : nominal.screen) rows_.push_back(from_utf8(row));
}

void NominalScreen::compare(RunSummary& run) const {
  if (!run.verdict || run.verdict == Verdict::Undecided || has_judged_its_screen(run)) return;
  const std::vector<Row> addresses = addresses_of(run);
  std::vector<std::string> expected;
  std::optional<std::string> difference;
  for (std::size_t row = 0; row < run.screen.size(); ++row) {
    std::u32string cells = from_utf8(run.screen[row]);
    const bool is_shared = row < rows_.size() &&
                           addresses[row].address == addresses_[row].address &&
                           addresses[row].controller == addresses_[row].controller;
    const std::size_t shared = is_shared ? std::min(cells.size(), rows_[row].size()) : 0;
    for (std::size_t column = 0; column < shared; ++column) {
      if (changing_.count({row, column}) == 0) cells[column] = rows_[row][column];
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
