#include "sim/discovery/find_wiring.h"

#include "sim/discovery/finder.h"

namespace lcdsim {
namespace {

using discovery::Activity;
using discovery::Finder;
using discovery::Sighting;

/// Plays the recording until the traffic has settled the wiring, or to its end.
Sighting watch(const Finder& finder, Activity& activity, const Replay& replay) {
  Sighting sighting;
  replay(activity.levels().nets(), [&](const SignalChange& change) {
    activity.apply(change);
    if (activity.has_news()) sighting = finder.look(activity);
    return !sighting.final;
  });
  return sighting.final ? sighting : finder.look(activity);
}

}  // namespace

FoundWiring find_wiring(const Signals& signals, const Arguments& arguments, const Replay& replay) {
  const Finder finder(signals, arguments);
  Activity activity = finder.new_activity();
  Sighting sighting;
  if (!finder.named()) {
    sighting = watch(finder, activity, replay);
  } else if (!finder.confirms_named(activity)) {
    replay(activity.levels().nets(), [&](const SignalChange& change) {
      activity.apply(change);
      return !finder.confirms_named(activity);
    });
  }
  if (std::optional<FoundWiring> found = finder.conclude(sighting, activity)) return *found;
  throw Error("cannot tell the LCD's pins by their names, and no wiring decodes as LCD traffic (" +
              describe_movement(activity, signals) +
              ").\n  Give them: --pin e=SIGNAL --pin rs=SIGNAL --pin db=SIGNAL, or --pin "
              "scl=SIGNAL --pin sda=SIGNAL");
}

}  // namespace lcdsim
