#include <lcdsim/error.h>

#include "sim/discovery/finder.h"

namespace lcdsim {
namespace {

using discovery::Activity;
using discovery::Finder;
using discovery::Sighting;

template <typename Sink>
void replay(Recording& recording, const std::vector<std::uint32_t>& nets, Sink sink) {
  recording.play(nets);
  for (RecordedEvent event; (event = recording.next()).kind != RecordedEvent::Kind::End;) {
    if (event.kind == RecordedEvent::Kind::Change && !sink(event.change)) return;
  }
}

/// Plays the recording until the traffic has settled the wiring, or to its end.
Sighting watch(const Finder& finder, Activity& activity, Recording& recording) {
  Sighting sighting;
  replay(recording, activity.levels().nets(), [&](const SignalChange& change) {
    activity.apply(change);
    if (activity.has_news()) sighting = finder.look(activity);
    return !sighting.final;
  });
  return sighting.final ? sighting : finder.look(activity);
}

}  // namespace

std::vector<std::string> chosen_flags(const Discovery& found, const DiscoveryRequest& request) {
  std::vector<std::string> flags = as_flags(found.chosen);
  if (!request.bus) flags.push_back("--bus " + std::string(bus_name(found.wiring.bus)));
  return flags;
}

Discovery discover(Recording& recording, const DiscoveryRequest& request) {
  const Signals& signals = recording.header().signals;
  const Finder finder(signals, request);
  Activity activity = finder.new_activity();
  Sighting sighting;
  if (!finder.named()) {
    sighting = watch(finder, activity, recording);
  } else if (!finder.confirms_named(activity)) {
    replay(recording, activity.levels().nets(), [&](const SignalChange& change) {
      activity.apply(change);
      return !finder.confirms_named(activity);
    });
  }
  if (std::optional<Discovery> found = finder.conclude(sighting, activity)) return *found;
  throw Error("cannot tell the LCD's pins by their names, and no wiring decodes as LCD traffic (" +
              describe_movement(activity, signals) +
              ").\n  Give them: --pin e=SIGNAL --pin rs=SIGNAL --pin db=SIGNAL, or --pin "
              "scl=SIGNAL --pin sda=SIGNAL");
}

}  // namespace lcdsim
