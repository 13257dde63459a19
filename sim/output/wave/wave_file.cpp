#include "sim/output/wave/wave_file.h"

#include <algorithm>

#include "models/base/text.h"

namespace lcdsim {
namespace {

constexpr Time kNanosecond = std::chrono::nanoseconds(1);

Spool* earliest(const std::vector<Spool*>& spools) {
  Spool* best = nullptr;
  for (Spool* spool : spools) {
    if (spool->front() == nullptr) continue;
    if (best == nullptr || spool->front()->time < best->front()->time) best = spool;
  }
  return best;
}

void merge(const std::vector<Spool*>& spools, Time end, Time tick, WaveWriter& writer) {
  std::optional<Time> now;
  const auto move_to = [&](Time time) {
    if (now && time <= *now) return;
    now = time;
    writer.set_time(time / tick);
  };
  for (Spool* spool : spools) spool->rewind();
  while (Spool* const spool = earliest(spools)) {
    move_to(spool->front()->time);
    writer.change(spool->front()->signal, spool->front()->value);
    spool->pop();
  }
  move_to(end);
}

/// Copies the design's own signals into `spool`, and adds them to `signals` under their scope.
void add_design(const DesignTrace& trace, Time end, Spool& spool,
                std::vector<WaveSignal>& signals) {
  const auto first_id = static_cast<std::uint32_t>(signals.size());
  const auto copy = [&](Time time, std::uint32_t net, const std::string& value) {
    spool.add(time, first_id + net, value);
  };
  for (const auto& [signal, is_real] : trace(end, copy)) {
    WaveSignal& copied = signals.emplace_back();
    copied.scopes = split(kDesignScope + ('.' + signal.name), '.');
    copied.name = copied.scopes.back();
    copied.scopes.pop_back();
    copied.id = first_id + signal.net;
    if (is_real) {
      copied.kind = WaveSignal::Kind::Real;
    } else {
      copied.msb = signal.msb;
      copied.lsb = signal.lsb;
    }
  }
}

}  // namespace

WaveLayout write_waves(const std::filesystem::path& path, bool as_fst, WaveRecorder& recorder,
                       const Result& result, const WaveExtras& extras) {
  std::vector<WaveSignal> signals = recorder.signals();
  if (extras.design_trace)
    add_design(extras.design_trace, result.end, recorder.add_spool(), signals);

  const std::vector<Spool*> spools = recorder.spools();
  const Bus bus = result.setup.corner.bus;
  WaveHeader header;
  header.comment = extras.comment;
  header.in_nanoseconds = result.end % kNanosecond == Time{} &&
                          std::all_of(spools.begin(), spools.end(),
                                      [](const Spool* spool) { return spool->in_nanoseconds(); });
  header.split_vectors = info(bus).link != Link::Parallel;
  const Time tick = header.in_nanoseconds ? kNanosecond : Time(1);

  const auto writer = as_fst ? make_fst_writer(path, header) : make_vcd_writer(path, header);
  writer->declare_all(signals);
  merge(spools, result.end, tick, *writer);
  writer->close();
  return {signals, tick};
}

}  // namespace lcdsim
