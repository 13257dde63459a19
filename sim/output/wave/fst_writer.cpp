// Writes waves as FST, through GTKWave's library.
#include <fstapi.h>

#include <cstdlib>

#include <lcdsim/error.h>

#include "sim/output/wave/wave_writer.h"

namespace lcdsim {
namespace {

/// The library holds a block's changes in memory, and by itself lets a block grow past 128 MB.
constexpr std::uint64_t kChangesPerBlock = 1'000'000;

class FstWriter : public WaveWriter {
 public:
  FstWriter(const std::filesystem::path& path, const WaveHeader& header)
      : path_(path), context_(fstWriterCreate(path.c_str(), 1), fstWriterClose) {
    if (!context_) throw Error("--vcd: cannot start the FST file");
    fstWriterSetDate(context_.get(), "");
    fstWriterSetVersion(context_.get(), "lcdsim");
    fstWriterSetTimescale(context_.get(), header.in_nanoseconds ? -9 : -12);
    fstWriterSetComment(context_.get(), header.comment.c_str());
  }

  void set_time(std::int64_t tick) override {
    fstWriterEmitTimeChange(context_.get(), static_cast<std::uint64_t>(tick));
  }

  void change(std::uint32_t id, const std::string& value) override {
    const Net& net = nets_[id];
    if (net.kind == WaveSignal::Kind::Text) {
      fstWriterEmitVariableLengthValueChange(context_.get(), net.handle, value.data(),
                                             static_cast<std::uint32_t>(value.size()));
    } else if (net.kind == WaveSignal::Kind::Real) {
      const double number = std::strtod(value.c_str(), nullptr);
      fstWriterEmitValueChange(context_.get(), net.handle, &number);
    } else {
      fstWriterEmitValueChange(context_.get(), net.handle, value.c_str());
    }
    if (++changes_ % kChangesPerBlock == 0) fstWriterFlushContext(context_.get());
  }

  /// The library reports no failed write, so the proof is that its reader takes the file.
  void close() override {
    context_.reset();
    const Context reader(fstReaderOpen(path_.c_str()), fstReaderClose);
    if (!reader) throw Error("--vcd: not all of the FST file could be written; is the disk full?");
  }

 private:
  using Context = std::unique_ptr<void, void (*)(void*)>;
  struct Net {
    WaveSignal::Kind kind = WaveSignal::Kind::Bits;
    fstHandle handle = 0;
  };

  void open_scope(const std::string& name) override {
    fstWriterSetScope(context_.get(), FST_ST_VCD_MODULE, name.c_str(), nullptr);
  }
  void close_scope() override { fstWriterSetUpscope(context_.get()); }

  void declare(const WaveSignal& signal) override {
    if (signal.id >= nets_.size()) nets_.resize(signal.id + 1);
    Net& net = nets_[signal.id];
    const fstVarType type = signal.kind == WaveSignal::Kind::Text   ? FST_VT_GEN_STRING
                            : signal.kind == WaveSignal::Kind::Real ? FST_VT_VCD_REAL
                                                                    : FST_VT_VCD_WIRE;
    const std::string name = signal.name + (signal.range().empty() ? "" : " " + signal.range());
    net = {signal.kind, fstWriterCreateVar(context_.get(), type, FST_VD_IMPLICIT,
                                           static_cast<std::uint32_t>(signal.width()), name.c_str(),
                                           net.handle)};
  }

  std::filesystem::path path_;
  Context context_;
  std::vector<Net> nets_;
  std::uint64_t changes_ = 0;
};

}  // namespace

std::unique_ptr<WaveWriter> make_fst_writer(const std::filesystem::path& path,
                                            const WaveHeader& header) {
  return std::make_unique<FstWriter>(path, header);
}

}  // namespace lcdsim
