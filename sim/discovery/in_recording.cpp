// Finds the pins in a recording.
#include <lcdsim/error.h>

#include "sim/discovery/pin_finder.h"

namespace lcdsim {

Discovery discover(Recording& recording, const DiscoveryRequest& request) {
  const Signals& signals = recording.header().signals;
  const discovery::PinFinder finder(signals, request);
  const std::optional<Wiring> named = finder.named();
  discovery::Traces traces = finder.new_traces();
  discovery::Ranking ranking;
  const auto settled = [&] {
    return named ? finder.has_seen_enough(*named, traces) : ranking.final;
  };

  if (!settled()) recording.play(traces.levels().nets());
  while (!settled()) {
    const RecordedEvent event = recording.next();
    const bool ended = event.kind == RecordedEvent::Kind::End;
    if (event.kind == RecordedEvent::Kind::Change) traces.apply(event.change);
    if (!named && (ended || traces.has_news())) ranking = finder.rank(traces);
    if (ended) break;
  }
  if (std::optional<Discovery> found = finder.conclude(ranking, traces)) return *found;
  throw Error("cannot tell the LCD's pins by their names, and no wiring decodes as LCD traffic (" +
              describe_movement(traces, signals) +
              ").\n  Give them: --pin e=SIGNAL --pin rs=SIGNAL --pin db=SIGNAL, or --pin "
              "scl=SIGNAL --pin sda=SIGNAL");
}

}  // namespace lcdsim
