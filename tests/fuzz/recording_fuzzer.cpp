// libFuzzer's entry to the readers of recordings; tests/fuzz/run builds and starts it.
// Whatever the bytes, a reader either throws Error or keeps the promises of its interface.

#include <sys/mman.h>
#include <unistd.h>

#include <algorithm>
#include <cstdlib>
#include <string>
#include <tuple>
#include <vector>

#include <lcdsim/error.h>

#include "sim/recording/open_recording.h"
#include "sim/recording/whole_buses.h"
#include "sim/source/recording.h"
#include "tests/sim/recording/packing.h"

namespace lcdsim::test {
namespace {

using Changes = std::vector<std::tuple<Time, std::uint32_t, std::uint64_t, std::uint64_t>>;

void require(bool promise) {
  if (!promise) std::abort();
}

/// The changes of `net` while all of `nets` are played.
Changes changes_of(Recording& recording, const std::vector<std::uint32_t>& nets,
                   std::uint32_t net) {
  recording.play(nets);
  Changes changes;
  for (Time last{};;) {
    const auto [kind, change, rest] = recording.next();
    require(change.time >= last);
    last = change.time;
    if (kind == RecordedEvent::Kind::End) return changes;
    if (kind == RecordedEvent::Kind::Gap) continue;
    require(std::binary_search(nets.begin(), nets.end(), change.net));
    if (change.net == net)
      changes.emplace_back(change.time, net, change.value.ones, change.value.unknown);
  }
}

void read_all(const std::string& bytes) {
  static const int file = memfd_create("recording", 0);
  require(ftruncate(file, 0) == 0 && pwrite(file, bytes.data(), bytes.size(), 0) >= 0);
  InputFile input("/proc/self/fd/" + std::to_string(file));
  const auto recording = with_whole_buses(open_recording(input, Frequency::hertz(24'000'000)));

  std::vector<std::uint32_t> nets;
  for (const Signal& signal : recording->header().signals) {
    require(signal.net < recording->header().nets);
    nets.push_back(signal.net);
  }
  if (nets.empty()) return;
  std::sort(nets.begin(), nets.end());
  nets.erase(std::unique(nets.begin(), nets.end()), nets.end());

  // Passing over the others must lose nothing of one net.
  const std::uint32_t net = nets[bytes.size() % nets.size()];
  const Changes among_all = changes_of(*recording, nets, net);
  require(changes_of(*recording, {net}, net) == among_all);
  recording->cut();
}

/// Checksums would stop nearly every mutation of an archive, so a sigrok session is mutated as its
/// metadata, a form feed and its samples, and a text behind "gzip" is packed after the mutation.
std::string packed(const std::string& input) {
  if (input.rfind("gzip", 0) == 0) return gzipped(input.substr(4));
  if (input.rfind("[global]", 0) != 0) return input;
  const std::size_t samples = std::min(input.find('\f'), input.size());
  return zipped({{"version", "2"},
                 {"metadata", input.substr(0, samples)},
                 {"logic-1-1", input.substr(samples, 7)},
                 {"logic-1-2", input.substr(samples)}});
}

}  // namespace
}  // namespace lcdsim::test

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name.
extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
  try {
    lcdsim::test::read_all(lcdsim::test::packed({data, size}));
  } catch (const lcdsim::Error&) {
    return 0;  // A refusal is an answer.
  }
  return 0;
}
