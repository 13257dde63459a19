#include "sim/output/wave/wave_file.h"

#include <algorithm>

#include "sim/output/setup_comment.h"
#include "sim/output/wave/design_trace.h"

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

}  // namespace

WaveLayout write_waves(const std::filesystem::path& path, bool as_fst, WaveRecorder& recorder,
                       const Result& result,
                       const std::optional<std::filesystem::path>& design_trace) {
  std::vector<WaveSignal> signals = recorder.signals();
  if (design_trace) {
    const auto own = spool_design_trace(*design_trace, static_cast<std::uint32_t>(signals.size()),
                                        result.end, recorder.add_spool());
    signals.insert(signals.end(), own.begin(), own.end());
  }

  const std::vector<Spool*> spools = recorder.spools();
  const Bus bus = result.setup.corner.bus;
  WaveHeader header;
  header.comment = setup_comment(result.setup);
  header.in_nanoseconds = result.end % kNanosecond == Time{} &&
                          std::all_of(spools.begin(), spools.end(),
                                      [](const Spool* spool) { return spool->in_nanoseconds(); });
  header.split_vectors = is_i2c(bus) || bus == Bus::Spi;
  const Time tick = header.in_nanoseconds ? kNanosecond : Time(1);

  const auto writer = as_fst ? make_fst_writer(path, header) : make_vcd_writer(path, header);
  writer->declare_all(signals);
  merge(spools, result.end, tick, *writer);
  writer->close();
  return {signals, tick};
}

}  // namespace lcdsim
