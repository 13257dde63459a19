#include "sim/run/open_source.h"

#include <lcdsim/error.h>

#include "sim/firmware/firmware_engine.h"
#include "sim/hdl/hdl_engine.h"
#include "sim/hdl/several_tops.h"
#include "sim/recording/open_recording.h"
#include "sim/recording/vcd/trace_reader.h"
#include "sim/recording/whole_buses.h"
#include "sim/run/try_tops.h"

namespace lcdsim {
namespace {

std::unique_ptr<Engine> open_firmware(const RunSpec& spec) {
  const Sources& design = spec.design;
  const bool has_rtl_flags = !design.top.empty() || !design.lists.empty() ||
                             !design.include_dirs.empty() || !design.defines.empty() ||
                             !design.parameters.empty();
  if (has_rtl_flags)
    throw Error("--top, -G, -D, -I and -f are for RTL; firmware is compiled already");
  if (spec.engine != EngineChoice::Auto)
    throw Error("--engine is for RTL; firmware runs on simavr");
  if (!spec.board.resets.empty()) throw Error("--reset is for RTL; the chip resets at power-up");
  std::unique_ptr<Engine> engine = open_firmware_engine({design.files.front(), spec.mcu});
  if (spec.board.clocks.empty()) {
    throw Error("every check depends on the CPU's clock, F_CPU; give it, as in --clock 16MHz");
  }
  return engine;
}

}  // namespace

std::unique_ptr<Engine> open_engine(const RunSpec& spec, Progress& progress,
                                    std::vector<std::string>& notes) {
  if (is_firmware(spec.design.files)) return open_firmware(spec);
  if (!spec.mcu.empty()) throw Error("--mcu is for firmware, which is one .elf or .hex file");
  Sources sources = spec.design;
  sources.taps = tapped_paths(spec.board);
  sources.traced = spec.outputs.files.count(Output::Waves) != 0;
  const auto build = [&](const std::string& top) {
    sources.top = top;
    return open_hdl_engine(
        sources, [&progress](std::string_view step) { progress.show(step); }, spec.engine);
  };
  try {
    return build(spec.design.top);
  } catch (const SeveralTops& tops) {
    return try_tops(tops.names, build, spec, progress, notes);
  }
}

DesignTrace open_design_trace(const std::filesystem::path& file) { return read_design_trace(file); }

RecordingFile::RecordingFile(const RecordingSpec& spec, Vectors vectors)
    : input_(std::make_unique<InputFile>(spec.file)),
      recording_(open_recording(*input_, spec.sample_rate)) {
  if (vectors == Vectors::Whole) recording_ = with_whole_buses(std::move(recording_));
}

RecordingFile::~RecordingFile() = default;

const std::string& RecordingFile::name() const { return input_->name(); }

void RecordingFile::before_last_play() { input_->stop_keeping(); }

}  // namespace lcdsim
