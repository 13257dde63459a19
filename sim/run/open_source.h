// The one place where a RunSpec's source is opened, and so the only one that knows the kinds of
// engine and recording. All else sees an Engine or a Recording.
#pragma once

#include <memory>
#include <string>

#include "sim/output/progress.h"
#include "sim/run/run_spec.h"
#include "sim/source/design_trace.h"
#include "sim/source/engine.h"
#include "sim/source/recording.h"

namespace lcdsim {

class InputFile;

/// Builds the spec's design, or takes the same from the cache. Adds a note on each module that was
/// tried as the top and not taken. Throws Error.
std::unique_ptr<Engine> open_engine(const RunSpec& spec, Progress& progress,
                                    std::vector<std::string>& notes);

/// What an engine has traced into `file`, which must outlive the result.
DesignTrace open_design_trace(const std::filesystem::path& file);

/// A recording, with the file or pipe behind it.
class RecordingFile {
 public:
  /// Whether a vector that was dumped bit by bit is made one signal again.
  enum class Vectors : std::uint8_t { Whole, AsDumped };

  /// Reads the header. Throws Error.
  explicit RecordingFile(const RecordingSpec& spec, Vectors vectors = Vectors::Whole);
  ~RecordingFile();

  Recording& recording() { return *recording_; }
  /// How messages name it.
  const std::string& name() const;
  /// Promises that it is played only once more, so that no more of a pipe need be kept.
  void before_last_play();

 private:
  std::unique_ptr<InputFile> input_;
  std::unique_ptr<Recording> recording_;
};

}  // namespace lcdsim
