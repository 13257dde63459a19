// The interface to a format of wave file.
#pragma once

#include <cstdint>
#include <cstdlib>
#include <filesystem>
#include <memory>
#include <string>
#include <vector>

namespace lcdsim {

// The top scopes of a written file.
constexpr const char* kPinScope = "lcd";
constexpr const char* kDecodedScope = "decoded";
constexpr const char* kMarkerScope = "violations";
constexpr const char* kDesignScope = "design";

struct WaveSignal {
  enum class Kind : std::uint8_t { Bits, Real, Text };

  std::vector<std::string> scopes;
  std::string name;
  std::uint32_t id = 0;  ///< Counted from zero. Aliases share it.
  Kind kind = Kind::Bits;
  int msb = 0;
  int lsb = 0;

  std::size_t width() const { return static_cast<std::size_t>(std::abs(msb - lsb)) + 1; }
  /// "[7:4]", "[3]", or nothing.
  std::string range() const;
};

struct WaveHeader {
  std::string comment;
  bool in_nanoseconds = false;  ///< Otherwise a tick is a picosecond.
  /// Declare each bit of a vector by itself, for sigrok, which stops reading at a vector's value.
  bool split_vectors = false;
};

/// A waveform file format.
class WaveWriter {
 public:
  virtual ~WaveWriter() = default;

  /// Declares them all, opening and closing scopes between neighbours as needed.
  void declare_all(const std::vector<WaveSignal>& signals);
  virtual void set_time(std::int64_t tick) = 0;
  /// A value of bits has the signal's whole width.
  virtual void change(std::uint32_t id, const std::string& value) = 0;
  /// Throws Error if not all of the file could be written.
  virtual void close() = 0;

 private:
  virtual void open_scope(const std::string& name) = 0;
  virtual void close_scope() = 0;
  virtual void declare(const WaveSignal& signal) = 0;
  virtual void end_declarations() {}
};

std::unique_ptr<WaveWriter> make_vcd_writer(const std::filesystem::path& path,
                                            const WaveHeader& header);
std::unique_ptr<WaveWriter> make_fst_writer(const std::filesystem::path& path,
                                            const WaveHeader& header);

}  // namespace lcdsim
