#include "support/os/descriptor.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <poll.h>
#include <unistd.h>
#include <rastercheck/error.hpp>

#include <array>
#include <cerrno>
#include <cstring>
#include <vector>

namespace rastercheck::internal {

bool Descriptor::close() { return !is_open() || ::close(std::exchange(number_, -1)) == 0; }

void Descriptor::set_blocking(bool blocking) const {
  fcntl(number_, F_SETFL, blocking ? 0 : O_NONBLOCK);
}

std::ptrdiff_t Descriptor::read_some(std::span<char> bytes) const {
  return ::read(number_, bytes.data(), bytes.size());
}

std::ptrdiff_t Descriptor::write_some(std::string_view bytes) const {
  return ::write(number_, bytes.data(), bytes.size());
}

bool Descriptor::write_all(std::string_view bytes) const {
  while (!bytes.empty()) {
    const std::ptrdiff_t written = write_some(bytes);
    if (written < 0 && errno != EINTR) return false;
    if (written > 0) bytes.remove_prefix(written);
  }
  return true;
}

Pipe make_pipe() {
  std::array<int, 2> ends{};
  if (pipe2(ends.data(), O_CLOEXEC) != 0) {
    throw Error(fmt::format("cannot create a pipe: {}", std::strerror(errno)));
  }
  return {Descriptor(ends[0]), Descriptor(ends[1])};
}

bool wait_for_any(std::span<Awaited> awaited, int milliseconds) {
  std::vector<pollfd> events(awaited.size());
  for (std::size_t i = 0; i < awaited.size(); ++i) {
    events[i].fd = awaited[i].descriptor != nullptr ? awaited[i].descriptor->get() : -1;
    events[i].events = awaited[i].for_writing ? POLLOUT : POLLIN;
  }
  const bool waited = poll(events.data(), events.size(), milliseconds) >= 0;
  for (std::size_t i = 0; i < awaited.size(); ++i) awaited[i].is_ready = events[i].revents != 0;
  return waited;
}

}  // namespace rastercheck::internal
