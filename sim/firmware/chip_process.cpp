#include "sim/firmware/chip_process.h"

#include <fmt/core.h>
#include <lcdsim/error.h>

#include "models/base/text.h"
#include "sim/firmware/link/transport.h"

namespace lcdsim::avr {

std::filesystem::path find_lcdsim_avr() {
  const std::string name = "lcdsim-avr";
  if (const auto beside = find_program(own_program().parent_path() / name)) return *beside;
  if (const auto on_path = find_program(name)) return *on_path;
  throw Error(
      "running firmware needs the program lcdsim-avr, which is neither beside lcdsim nor on PATH; "
      "install simavr's library (apt-get install libsimavr-dev) and build lcdsim again");
}

ChipProcess::ChipProcess(const std::filesystem::path& program, const Image& image, Start start) {
  std::optional<OpenFile> theirs;
  open_socket(socket_, theirs);
  Invocation invocation{{program.string()}};
  invocation.files = {{kSocket, theirs->number()}};
  process_.emplace(invocation);
  theirs.reset();

  image.chip().name.copy(start.chip.data(), start.chip.size() - 1);
  start.flash_size = static_cast<std::uint32_t>(image.flash().size());
  start.eeprom_size = static_cast<std::uint32_t>(image.eeprom().size());
  std::vector<std::uint8_t> memories = image.flash();
  memories.insert(memories.end(), image.eeprom().begin(), image.eeprom().end());
  if (!send_message(socket_->number(), start, memories)) report_death();
}

Reply ChipProcess::exchange(Cycle settled, const PortMasks& watched,
                            const std::vector<Input>& inputs, std::vector<Event>& events) {
  const int socket = socket_->number();
  const Request request{settled, watched, static_cast<std::uint32_t>(inputs.size())};
  Reply reply;
  if (!send_message(socket, request, inputs) || !receive_items(socket, &reply, 1)) report_death();
  events.resize(reply.events);
  if (!receive_items(socket, events.data(), events.size())) report_death();
  return reply;
}

void ChipProcess::report_death() {
  const Completion end = process_ ? process_->wait(std::chrono::seconds(1)) : Completion{};
  process_.reset();
  const std::string said = printable(trimmed(end.err));
  throw Error(fmt::format("the emulator lcdsim-avr ended with status {}{}", end.status,
                          said.empty() ? "" : ": " + said));
}

}  // namespace lcdsim::avr
