#include "sim/firmware/simavr/host.h"

#include <algorithm>
#include <cstdlib>
#include <stdexcept>

#include "sim/firmware/link/transport.h"

namespace lcdsim::avr {
namespace {

/// They fit the socket's buffer.
constexpr std::size_t kEventsInReply = 2048;

template <typename Item>
std::vector<Item> receive(std::size_t count) {
  std::vector<Item> items(count);
  if (!receive_items(kSocket, items.data(), count)) std::_Exit(EXIT_SUCCESS);
  return items;
}

}  // namespace

Host::Host() {
  if (!receive_items(kSocket, &start_, 1)) {
    throw std::runtime_error("lcdsim starts this program; try: lcdsim run firmware.elf");
  }
  if (start_.version != kProtocolVersion) {
    throw std::runtime_error("it belongs to another version of lcdsim; install both again");
  }
  start_.chip.back() = '\0';
  flash_ = receive<std::uint8_t>(start_.flash_size);
  eeprom_ = receive<std::uint8_t>(start_.eeprom_size);
}

void Host::await_request() {
  request_ = receive<Request>(1).front();
  for (const Input& input : receive<Input>(request_.inputs)) on_input(input);
}

void Host::report(Event event, const Origin& origin) {
  for (const Address call : origin.callers) {
    Event caller{Event::Kind::Caller};
    caller.code = call;
    caller.cycle = event.cycle;
    events_.push_back(caller);
  }
  event.code = origin.code;
  events_.push_back(event);
}

void Host::unsettle_after(Cycle cycle) { request_.settled = std::min(request_.settled, cycle); }

void Host::await_inputs(Cycle cycle) {
  while (request_.settled < cycle) reply(cycle - 1);
}

bool Host::has_full_reply() const { return events_.size() >= kEventsInReply; }

void Host::reply(Cycle reached, bool at_rest) {
  const Reply reply{reached, at_rest, static_cast<std::uint32_t>(events_.size())};
  if (!send_message(kSocket, reply, events_)) std::_Exit(EXIT_SUCCESS);
  events_.clear();
  await_request();
}

}  // namespace lcdsim::avr
