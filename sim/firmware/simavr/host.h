// lcdsim, as the chip sees it. The program ends when lcdsim closes the socket.
#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "sim/firmware/link/chip_protocol.h"

namespace lcdsim::avr {

/// The instruction behind an event, and the calls that led to it, the outermost first.
struct Origin {
  Address code = 0;
  std::vector<Address> callers = {};
};

class Host {
 public:
  /// Reads the Start and the memories.
  Host();

  const Start& start() const { return start_; }
  const std::vector<std::uint8_t>& flash() const { return flash_; }
  const std::vector<std::uint8_t>& eeprom() const { return eeprom_; }
  const PortMasks& watched() const { return request_.watched; }
  /// The last cycle whose inputs are known.
  Cycle settled() const { return request_.settled; }

  /// Hears each input as it arrives, which may be long before it is due.
  std::function<void(const Input&)> on_input;

  void await_request();
  void report(Event event, const Origin& origin);
  /// The LCD may answer a watched pin's change.
  void unsettle_after(Cycle cycle);
  /// Waits until the inputs for `cycle` are known. All earlier events must have been reported.
  void await_inputs(Cycle cycle);

  bool has_full_reply() const;
  /// Sends the events so far, and waits for the next request.
  void reply(Cycle reached, bool at_rest = false);

 private:
  Start start_;
  std::vector<std::uint8_t> flash_;
  std::vector<std::uint8_t> eeprom_;
  Request request_;
  std::vector<Event> events_;
};

}  // namespace lcdsim::avr
