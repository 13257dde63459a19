// Writes waves as VCD.
#include <fmt/core.h>

#include <cctype>
#include <fstream>

#include <lcdsim/error.h>

#include "sim/output/wave/wave_writer.h"

namespace lcdsim {
namespace {

/// No code begins like a value or a keyword, so a reader that skips a text value token by token
/// skips its code too.
std::string code_of(std::size_t number) {
  constexpr std::string_view kDigits = "acdefgijkmnopqtvyACDEFGIJKMNOPQTVY";
  std::string code;
  do {
    code += kDigits[number % kDigits.size()];
    number /= kDigits.size();
  } while (number != 0);
  return code;
}

/// One token, in the octal escapes that GTKWave reads.
std::string escaped(const std::string& text) {
  std::string token;
  for (const char character : text) {
    const auto byte = static_cast<unsigned char>(character);
    const bool is_plain = std::isgraph(byte) != 0 && byte != '\\' && byte != '$';
    token += is_plain ? std::string(1, character) : fmt::format("\\{:03o}", byte);
  }
  return token;
}

class VcdWriter : public WaveWriter {
 public:
  VcdWriter(const std::filesystem::path& path, const WaveHeader& header)
      : file_(path, std::ios::binary), split_vectors_(header.split_vectors) {
    file_ << "$version lcdsim $end\n$comment " << header.comment << " $end\n$timescale "
          << (header.in_nanoseconds ? "1ns" : "1ps") << " $end\n";
  }

  void set_time(std::int64_t tick) override { file_ << '#' << tick << '\n'; }

  void change(std::uint32_t id, const std::string& value) override {
    Net& net = nets_[id];
    if (net.kind == WaveSignal::Kind::Text) {
      file_ << 's' << escaped(value) << ' ' << net.codes[0] << '\n';
    } else if (net.kind == WaveSignal::Kind::Real || net.codes.size() != value.size()) {
      file_ << (net.kind == WaveSignal::Kind::Real ? 'r' : 'b') << value << ' ' << net.codes[0]
            << '\n';
    } else {
      for (std::size_t i = 0; i < value.size(); ++i) {
        if (net.bits.empty() || net.bits[i] != value[i]) file_ << value[i] << net.codes[i] << '\n';
      }
      net.bits = value;
    }
  }

  void close() override {
    file_.close();
    if (!file_) throw Error("--vcd: not all of the file could be written; is the disk full?");
  }

 private:
  struct Net {
    WaveSignal::Kind kind = WaveSignal::Kind::Bits;
    std::vector<std::string> codes;  ///< One, or one for each bit.
    std::string bits;                ///< As last written bit by bit.
  };

  void open_scope(const std::string& name) override {
    file_ << "$scope module " << name << " $end\n";
  }
  void close_scope() override { file_ << "$upscope $end\n"; }
  void end_declarations() override { file_ << "$enddefinitions $end\n"; }

  void declare(const WaveSignal& signal) override {
    if (signal.id >= nets_.size()) nets_.resize(signal.id + 1);
    Net& net = nets_[signal.id];
    net.kind = signal.kind;
    const std::size_t parts = split_vectors_ ? signal.width() : 1;
    while (net.codes.size() < parts) net.codes.push_back(code_of(codes_used_++));

    if (parts == 1) {
      declare_variable(signal, signal.width(), net.codes[0], signal.range());
      return;
    }
    int index = signal.msb;
    for (const std::string& code : net.codes) {
      declare_variable(signal, 1, code, fmt::format("[{}]", index));
      index += signal.msb > signal.lsb ? -1 : 1;
    }
  }

  void declare_variable(const WaveSignal& signal, std::size_t width, const std::string& code,
                        const std::string& range) {
    const std::string type = signal.kind == WaveSignal::Kind::Text ? "string 1"
                             : signal.kind == WaveSignal::Kind::Real
                                 ? "real 64"
                                 : fmt::format("wire {}", width);
    file_ << fmt::format("$var {} {} {}{}{} $end\n", type, code, signal.name,
                         range.empty() ? "" : " ", range);
  }

  std::ofstream file_;
  bool split_vectors_;
  std::vector<Net> nets_;
  std::size_t codes_used_ = 0;
};

}  // namespace

std::unique_ptr<WaveWriter> make_vcd_writer(const std::filesystem::path& path,
                                            const WaveHeader& header) {
  return std::make_unique<VcdWriter>(path, header);
}

}  // namespace lcdsim
