#include "sim/run/open_source.h"

#include "sim/hdl/hdl_engine.h"
#include "sim/recording/open_recording.h"
#include "sim/recording/vcd/trace_reader.h"
#include "sim/recording/whole_buses.h"

namespace lcdsim {

std::unique_ptr<Engine> open_engine(const RunSpec& spec, Progress& progress) {
  Sources sources = spec.design;
  sources.taps = tapped_paths(spec.board);
  sources.traced = spec.outputs.files.count(Output::Waves) != 0;
  return open_hdl_engine(
      sources, [&](std::string_view step) { progress.show(step); }, spec.engine);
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
