#include "sim/run/try_tops.h"

#include <fmt/core.h>

#include "models/base/text.h"
#include "sim/run/alternatives.h"
#include "sim/support/gist.h"
#include "sim/support/interrupt.h"
#include "sim/support/lists.h"

namespace lcdsim {
namespace {

/// Each costs a build. A course's folder of exercises has more, and is no one project.
constexpr std::size_t kMostTops = 8;

struct TriedTop {
  std::string name;
  std::unique_ptr<Engine> engine = {};
  LcdUse use = LcdUse::None;
  std::string failure = {};  ///< Why it could not be tried.

  std::string outcome() const {
    if (use != LcdUse::None) return "writes no text by itself";
    if (failure.empty()) return "sends nothing to an LCD";
    return "cannot be run: " + gist_of(failure);
  }
};

Alternatives choice_of(const std::string& message, const std::vector<std::string>& tops,
                       const RunSpec& spec) {
  std::vector<RunSpec> runs;
  for (const std::string& top : tops) runs.emplace_back(spec).design.top = top;
  return {message, runs};
}

}  // namespace

std::unique_ptr<Engine> try_tops(const std::vector<std::string>& tops, const BuildTop& build,
                                 const RunSpec& spec, Progress& progress,
                                 std::vector<std::string>& notes) {
  if (tops.size() > kMostTops) {
    const std::string message = fmt::format("{} modules could be the top; choose one", tops.size());
    throw choice_of(message, tops, spec);
  }
  const DiscoveryRequest request = discovery_request(spec);
  std::vector<TriedTop> tried;
  LcdUse most = LcdUse::None;
  for (const std::string& name : tops) {
    TriedTop& top = tried.emplace_back(TriedTop{name});
    try {
      top.engine = build(name);
      progress.show("trying " + printable(name) + " as the top");
      top.use = lcd_use(*top.engine, request, interrupted);
    } catch (const Error& error) {
      top.failure = error.what();
    }
    if (interrupted()) throw Interrupted();
    most = std::max(most, top.use);
  }

  std::vector<std::string> best;
  std::vector<std::string> outcomes;
  for (const TriedTop& top : tried) {
    if (top.use == most) best.push_back(top.name);
    if (top.use != most || most == LcdUse::None)
      outcomes.push_back(printable(top.name) + " " + top.outcome());
  }
  if (most == LcdUse::None) {
    // A mistake in a file or a flag that they all share is the thing to mend first.
    const std::string& first = tried.front().failure;
    const auto fails_alike = [&](const TriedTop& top) { return top.failure == first; };
    if (!first.empty() && all_of(tried, fails_alike)) throw Error(first);
    throw choice_of(
        "no possible top drives an LCD:\n  " + join(outcomes, "\n  ") + "\nchoose one to see why",
        best, spec);
  }
  if (best.size() > 1) throw choice_of("more than one top drives an LCD; choose one", best, spec);
  for (const std::string& outcome : outcomes) notes.push_back("not taken as the top: " + outcome);
  return std::move(tried[index_of(tops, best.front())].engine);
}

}  // namespace lcdsim
