#include "sim/hdl/vhdl/netlist/indexing.h"

#include <algorithm>
#include <map>

namespace lcdsim::vhdl {
namespace {

/// The bits of an index that can tell its values apart. Like hardware, it ignores the others.
int bits_that_count(const Circuit& circuit, const Index& index) {
  int bits = 0;
  while (bits < circuit[index.net].width && index.last >> bits != 0) ++bits;
  return bits;
}

/// The condition under which the part is at each offset.
std::map<int, Net> places_of(Circuit& circuit, const Address& address, Net enable) {
  std::map<int, Net> places = {{address.offset, enable}};
  for (const Index& index : address.indexes) {
    const int bits = bits_that_count(circuit, index);
    std::map<int, Net> finer;
    for (int value = 0; value <= index.last && value >> bits == 0; ++value) {
      std::string digits;
      for (int bit = bits; bit-- > 0;) digits += (value >> bit & 1) != 0 ? '1' : '0';
      const Net is_chosen =
          circuit.gate("eq", 1, {circuit.slice(index.net, 0, bits), circuit.constant(digits)});
      for (const auto& [offset, condition] : places) {
        finer[offset + value * index.step] = circuit.gate("and", 1, {condition, is_chosen});
      }
    }
    places = std::move(finer);
  }
  return places;
}

}  // namespace

// NOLINTNEXTLINE(misc-no-recursion): each call has one index fewer.
Net read_at(Circuit& circuit, Net vector, const Address& address, int width) {
  if (address.indexes.empty()) return circuit.slice(vector, address.offset, width);
  const Index& index = address.indexes.front();
  const int bits = bits_that_count(circuit, index);
  Address rest = {{address.indexes.begin() + 1, address.indexes.end()}};
  std::vector<Net> choices(std::size_t{1} << bits, circuit.filled('x', width));
  for (int value = 0; value <= index.last && value >> bits == 0; ++value) {
    rest.offset = address.offset + value * index.step;
    choices[static_cast<std::size_t>(value)] = read_at(circuit, vector, rest, width);
  }
  for (int bit = 0; bit < bits; ++bit) {
    const Net condition = circuit.slice(index.net, bit, 1);
    for (std::size_t pair = 0; 2 * pair < choices.size(); ++pair) {
      choices[pair] = circuit.mux(condition, choices[2 * pair], choices[2 * pair + 1]);
    }
    choices.resize(choices.size() / 2);
  }
  return choices[0];
}

Net written_at(Circuit& circuit, Net vector, const Address& address, Net data, Net enable) {
  const int width = circuit[data].width;
  std::vector<Net> parts;
  // The last place, which ends at `end`. The next may overlap it, as slices do.
  Net last = circuit.constant({});
  int end = 0;
  for (const auto& [offset, condition] : places_of(circuit, address, enable)) {
    const int shared = std::max(0, end - offset);
    const int finished = circuit[last].width - shared;
    parts.push_back(circuit.slice(last, 0, finished));
    parts.push_back(circuit.slice(vector, end, std::max(0, offset - end)));
    const Net before = circuit.concat({circuit.slice(last, finished, shared),
                                       circuit.slice(vector, offset + shared, width - shared)});
    last = circuit.mux(condition, before, data);
    end = offset + width;
  }
  parts.push_back(last);
  parts.push_back(circuit.slice(vector, end, circuit[vector].width - end));
  return circuit.concat(parts);
}

}  // namespace lcdsim::vhdl
