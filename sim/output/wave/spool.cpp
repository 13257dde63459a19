#include "sim/output/wave/spool.h"

#include <lcdsim/error.h>

#include "models/base/text.h"

namespace lcdsim {
namespace {

struct Record {
  std::int64_t picoseconds;
  std::uint32_t signal;
  std::uint32_t length;
};

}  // namespace

Spool::Spool(const std::filesystem::path& path)
    : path_(path), file_(path, std::ios::in | std::ios::out | std::ios::trunc | std::ios::binary) {}

void Spool::add(Time time, std::uint32_t signal, std::string_view value) {
  const Record record{time.count(), signal, static_cast<std::uint32_t>(value.size())};
  file_.write(reinterpret_cast<const char*>(&record), sizeof record);
  file_.write(value.data(), record.length);
  in_nanoseconds_ = in_nanoseconds_ && time % std::chrono::nanoseconds(1) == Time{};
}

void Spool::rewind() {
  if (!file_.flush() || !file_.seekg(0)) {
    throw Error("cannot keep the waves in " + in_quotes(path_.parent_path().string()) +
                "; free some space there, or set TMPDIR");
  }
  front_.emplace();
  pop();
}

void Spool::pop() {
  Record record{};
  if (!file_.read(reinterpret_cast<char*>(&record), sizeof record)) {
    front_.reset();
    return;
  }
  front_->time = Time(record.picoseconds);
  front_->signal = record.signal;
  front_->value.resize(record.length);
  file_.read(front_->value.data(), record.length);
}

}  // namespace lcdsim
