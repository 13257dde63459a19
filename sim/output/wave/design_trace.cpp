#include "sim/output/wave/design_trace.h"

#include <cstdio>
#include <fstream>
#include <unordered_map>

#include <lcdsim/error.h>

// The reader of recordings follows a few chosen signals of up to 64 bits, in any dialect. This
// one copies every signal, of any width, in the one dialect that Verilator writes.

namespace lcdsim {
namespace {

using Kind = WaveSignal::Kind;
using SignalsByCode = std::unordered_map<std::string, WaveSignal>;

/// What follows "$var", up to its "$end".
WaveSignal read_variable(std::istream& file, std::string& code) {
  WaveSignal signal;
  std::string type;
  int width = 1;
  file >> type >> width >> code >> signal.name;
  if (type == "real") signal.kind = Kind::Real;
  if (type != "real") signal.msb = width - 1;
  for (std::string token; file >> token && token != "$end";) {
    int msb = 0;
    int lsb = 0;
    if (std::sscanf(token.c_str(), "[%d:%d]", &msb, &lsb) == 2 &&
        std::abs(msb - lsb) + 1 == width) {
      signal.msb = msb;
      signal.lsb = lsb;
    }
  }
  return signal;
}

std::vector<WaveSignal> read_header(std::istream& file, std::uint32_t next_id,
                                    SignalsByCode& nets) {
  std::vector<WaveSignal> signals;
  std::vector<std::string> scopes = {"design"};
  for (std::string token; file >> token && token != "$enddefinitions";) {
    if (token == "$scope") file >> token >> scopes.emplace_back();
    if (token == "$upscope" && scopes.size() > 1) scopes.pop_back();
    if (token != "$var") continue;
    std::string code;
    WaveSignal signal = read_variable(file, code);
    signal.scopes = scopes;
    signal.id = next_id;
    const auto [net, is_new] = nets.emplace(code, signal);
    if (is_new) ++next_id;
    signal.id = net->second.id;
    signals.push_back(signal);
  }
  return signals;
}

/// Returns the last time in the file.
Time copy_changes(std::istream& file, const SignalsByCode& nets, Time end, Spool& spool) {
  Time now{};
  std::string code;
  for (std::string token; now <= end && file >> token;) {
    const char first = token[0];
    if (first == '#') now = Time(std::stoll(token.substr(1)));
    if (first == '#' || first == '$') continue;
    if (first == 'b' || first == 'r') {
      file >> code;
      token.erase(0, 1);
    } else {
      code.assign(token, 1);
      token.resize(1);
    }
    const auto net = nets.find(code);
    if (net == nets.end()) continue;
    const WaveSignal& signal = net->second;
    if (signal.kind == Kind::Bits && token.size() < signal.width()) {
      token.insert(0, signal.width() - token.size(), token[0] == '1' ? '0' : token[0]);
    }
    spool.add(now, signal.id, token);
  }
  return now;
}

}  // namespace

std::vector<WaveSignal> spool_design_trace(const std::filesystem::path& path,
                                           std::uint32_t first_id, Time end, Spool& spool) {
  std::ifstream file(path);
  if (!file) throw Error("--vcd: the design's own signals were not recorded");
  SignalsByCode nets;
  std::vector<WaveSignal> signals = read_header(file, first_id, nets);
  const Time lost_at = copy_changes(file, nets, end, spool) + std::chrono::nanoseconds(1);
  for (const WaveSignal& signal : signals) {
    if (lost_at < end && signal.kind == Kind::Bits) {
      spool.add(lost_at, signal.id, std::string(signal.width(), 'x'));
    }
  }
  return signals;
}

}  // namespace lcdsim
