#include "sim/firmware/file/intel_hex.h"

#include <charconv>

#include <fmt/core.h>
#include <lcdsim/error.h>

#include "models/base/text.h"

namespace lcdsim::avr {
namespace {

enum class RecordType : std::uint8_t {
  Data,
  End,
  Segment,
  StartSegment,
  UpperAddress,
  StartAddress
};

struct HexRecord {
  RecordType type;
  std::uint32_t offset;
  std::string data;
};

/// A record's count, offset, type and checksum.
constexpr std::size_t kFrameBytes = 5;
constexpr std::string_view kDamaged = "; the file is damaged, so build it again";

std::uint32_t big_endian(std::string_view bytes) {
  std::uint32_t value = 0;
  for (const char byte : bytes) value = value << 8 | static_cast<std::uint8_t>(byte);
  return value;
}

std::string bytes_of(std::string_view digits) {
  std::string bytes;
  for (; !digits.empty(); digits.remove_prefix(2)) {
    const std::string_view pair = digits.substr(0, 2);
    std::uint8_t byte = 0;
    if (std::from_chars(pair.begin(), pair.end(), byte, 16).ptr != pair.begin() + 2) {
      throw Error(fmt::format("{} is not two hexadecimal digits{}", in_quotes(pair), kDamaged));
    }
    bytes += static_cast<char>(byte);
  }
  return bytes;
}

HexRecord parse_record(std::string_view line) {
  if (line.front() != ':') {
    throw Error("this is not Intel HEX, whose lines begin with ':'; avr-objcopy -O ihex writes it");
  }
  const std::string bytes = bytes_of(line.substr(1));
  if (bytes.size() != kFrameBytes + big_endian(bytes.substr(0, 1))) {
    throw Error(fmt::format("the record is not as long as it says{}", kDamaged));
  }
  std::uint8_t sum = 0;
  for (const char byte : bytes) sum += static_cast<std::uint8_t>(byte);
  if (sum != 0) throw Error(fmt::format("the record's checksum is wrong{}", kDamaged));

  HexRecord record{static_cast<RecordType>(bytes[3]), big_endian(bytes.substr(1, 2)),
                   bytes.substr(4, bytes.size() - kFrameBytes)};
  const bool is_base =
      record.type == RecordType::Segment || record.type == RecordType::UpperAddress;
  if (record.type > RecordType::StartAddress || (is_base && record.data.size() != 2)) {
    throw Error(fmt::format("Intel HEX has no such record{}", kDamaged));
  }
  return record;
}

}  // namespace

Image read_intel_hex(const std::string& name, std::string bytes, const Chip& chip) {
  Image image(chip);
  std::uint64_t base = 0;
  bool has_ended = false;
  int number = 0;
  for (const std::string& text : split(normalize_text(std::move(bytes)), '\n')) {
    ++number;
    const std::string_view line = trimmed(text);
    const bool is_dos_end = has_ended && starts_with(line, "\x1A");
    if (line.empty() || is_dos_end) continue;
    try {
      if (has_ended) throw Error("this follows the end record; if it is a second file, merge them");
      const HexRecord record = parse_record(line);
      if (record.type == RecordType::Data) image.put(base + record.offset, record.data);
      if (record.type == RecordType::Segment) base = big_endian(record.data) << 4;
      if (record.type == RecordType::UpperAddress) base = big_endian(record.data) << 16;
      has_ended = record.type == RecordType::End;
    } catch (const Error& error) {
      throw Error(fmt::format("{}:{}: {}", name, number, error.what()));
    }
  }
  if (!has_ended) throw Error(fmt::format("{}: it has no end record{}", name, kDamaged));
  return image;
}

}  // namespace lcdsim::avr
