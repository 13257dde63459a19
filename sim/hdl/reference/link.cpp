#include "sim/hdl/reference/link.h"

#include <fcntl.h>
#include <poll.h>
#include <sys/socket.h>
#include <unistd.h>

#include <array>

#include <fmt/core.h>

#include "models/base/text.h"
#include "sim/hdl/doubt.h"
#include "sim/hdl/lost_trace.h"
#include "sim/hdl/reference/embedded/protocol.h"
#include "sim/hdl/reference/support_files.h"

namespace lcdsim::reference {
namespace {

constexpr std::size_t kFailuresShown = 8;
constexpr std::size_t kLongestLine = 1 << 16;

/// Appends what a socket holds, without waiting. Returns false at its end.
bool append_from(const OpenFile& socket, std::string& text) {
  std::array<char, 4096> block;  // NOLINT(cppcoreguidelines-pro-type-member-init)
  const ssize_t size = recv(socket.number(), block.data(), block.size(), MSG_DONTWAIT);
  if (size > 0) text.append(block.data(), static_cast<std::size_t>(size));
  return size > 0 || (size < 0 && (errno == EAGAIN || errno == EINTR));
}

std::optional<std::string> take_first_line(std::string& text) {
  const std::size_t end = text.find('\n');
  if (end == std::string::npos) return {};
  std::string line = text.substr(0, end);
  text.erase(0, end + 1);
  return line;
}

}  // namespace

Link::Link(const Simulator& simulator, const Bench& bench, const std::filesystem::path& scratch,
           Printer print, const std::filesystem::path& trace)
    : simulator_(simulator), print_(std::move(print)), folder_(scratch) {
  const std::filesystem::path module = folder() / "lcdsim.vpi";
  write_file(module, reference_support_files().at("lcdsim.vpi"));
  Invocation invocation = simulator.prepare(bench, folder(), module);

  std::optional<OpenFile> their_socket;
  std::optional<OpenFile> their_output;
  std::optional<OpenFile> their_trace;
  open_socket(socket_, their_socket);
  open_socket(output_, their_output);
  invocation.files = {{STDOUT_FILENO, their_output->number()},
                      {STDERR_FILENO, their_output->number()},
                      {protocol::kSocket, their_socket->number()}};
  if (!trace.empty()) {
    write_file(trace, "");
    their_trace.emplace(open(trace.c_str(), O_WRONLY | O_CLOEXEC));
    invocation.files[protocol::kTraceFile] = their_trace->number();
  }
  process_.emplace(invocation);
}

// If the simulator has gone, the next read tells.
void Link::flush() {
  for (std::string_view rest = unsent_; !rest.empty();) {
    const ssize_t sent = ::send(socket_->number(), rest.data(), rest.size(), MSG_NOSIGNAL);
    if (sent < 0 && errno != EINTR) break;
    if (sent > 0) rest.remove_prefix(static_cast<std::size_t>(sent));
  }
  unsent_.clear();
}

Link::Words Link::receive() {
  flush();
  for (;;) {
    const std::optional<std::string> line = take_first_line(unread_);
    if (line == "trace-lost") throw Error(kTraceWasLost);
    if (line) return split(*line, ' ');
    if (read_socket()) continue;
    await_exit();
    throw Unsupported(fmt::format("{} ended before the design did: {}", simulator_.name(),
                                  printable(last_printed_)));
  }
}

// The module sends a line only after the output before it, so that is always read first.
bool Link::read_socket() {
  std::array<pollfd, 2> files = {{{output_->number(), POLLIN, 0}, {socket_->number(), POLLIN, 0}}};
  poll(files.data(), files.size(), -1);
  if (files[0].revents != 0 && read_output()) return true;
  return append_from(*socket_, unread_);
}

bool Link::read_output() {
  const bool goes_on = append_from(*output_, unfinished_output_);
  const bool is_due =
      goes_on ? unfinished_output_.size() > kLongestLine : !unfinished_output_.empty();
  if (is_due) unfinished_output_ += '\n';
  while (const std::optional<std::string> line = take_first_line(unfinished_output_)) {
    take_line(*line);
  }
  return goes_on;
}

void Link::take_line(const std::string& line) {
  const OutputLine output = simulator_.interpret(line);
  const bool refuses = output.kind == OutputLine::Kind::Refusal;
  has_refused_ = has_refused_ || refuses;
  if ((refuses || output.kind == OutputLine::Kind::Failure) && failures_.size() < kFailuresShown) {
    failures_.push_back(printable(output.text));
  }
  if (output.kind == OutputLine::Kind::Printed && failures_.empty()) {
    last_printed_ = output.text;
    if (print_) print_(output.text + '\n');
  }
}

std::optional<Signal> Link::describe(const std::string& path) {
  send("describe " + path);
  const Words answer = receive();
  if (answer.at(0) == "hang") throw Error("the design's elaboration never ends");
  if (answer.at(0) == "end") await_exit();
  if (answer.at(0) != "signal") return {};
  return Signal{path, std::stoi(answer.at(1)), std::stoi(answer.at(2)), std::stoi(answer.at(3))};
}

void Link::check_output() {
  if (has_refused_) throw Unsupported(join(failures_, "\n"));
  if (!failures_.empty()) throw Error(join(failures_, "\n"));
}

void Link::await_exit() {
  for (pollfd output{output_->number(), POLLIN, 0}; read_output();) poll(&output, 1, -1);
  const int status = process_ ? process_->wait().status : 0;
  process_.reset();
  check_output();
  if (status != 0) {
    throw Unsupported(fmt::format("{} ended with status {}: {}", simulator_.name(), status,
                                  printable(last_printed_)));
  }
}

}  // namespace lcdsim::reference
