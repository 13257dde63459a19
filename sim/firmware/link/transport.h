// Moves the protocol's values over its socket. Each function returns false if the other end has
// gone.
#pragma once

#include <sys/socket.h>

#include <cerrno>
#include <string>
#include <vector>

namespace lcdsim::avr {

/// Sends a heading and the items that it counts, in one piece.
template <typename Heading, typename Item>
bool send_message(int socket, const Heading& heading, const std::vector<Item>& items) {
  std::string bytes(reinterpret_cast<const char*>(&heading), sizeof heading);
  bytes.append(reinterpret_cast<const char*>(items.data()), items.size() * sizeof(Item));
  for (std::size_t done = 0; done < bytes.size();) {
    const ssize_t size = send(socket, bytes.data() + done, bytes.size() - done, MSG_NOSIGNAL);
    if (size < 0 && errno != EINTR) return false;
    if (size > 0) done += static_cast<std::size_t>(size);
  }
  return true;
}

template <typename Item>
bool receive_items(int socket, Item* items, std::size_t count) {
  char* const bytes = reinterpret_cast<char*>(items);
  for (std::size_t done = 0; done < count * sizeof(Item);) {
    const ssize_t size = recv(socket, bytes + done, count * sizeof(Item) - done, 0);
    if (size == 0 || (size < 0 && errno != EINTR)) return false;
    if (size > 0) done += static_cast<std::size_t>(size);
  }
  return true;
}

}  // namespace lcdsim::avr
