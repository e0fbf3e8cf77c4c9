#include "support/os/channel.hpp"

#include <fmt/format.h>
#include <sys/socket.h>
#include <rastercheck/error.hpp>

#include <cerrno>
#include <cstring>

namespace rastercheck::internal {
namespace {

bool receive_bytes(const Descriptor& channel, char* to, std::size_t count) {
  while (count > 0) {
    const ssize_t got = recv(channel.get(), to, count, MSG_WAITALL);
    if (got < 0 && errno == EINTR) continue;
    if (got <= 0) return false;
    to += got;
    count -= got;
  }
  return true;
}

bool send_bytes(const Descriptor& channel, std::string_view rest) {
  while (!rest.empty()) {
    const ssize_t sent = send(channel.get(), rest.data(), rest.size(), MSG_NOSIGNAL);
    if (sent < 0 && errno != EINTR) return false;
    if (sent > 0) rest.remove_prefix(sent);
  }
  return true;
}

}  // namespace

std::array<Descriptor, 2> make_channel() {
  std::array<int, 2> ends{};
  if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) != 0)
    throw Error(fmt::format("cannot start a worker: {}", std::strerror(errno)));
  return {Descriptor(ends[0]), Descriptor(ends[1])};
}

bool send_message(const Descriptor& channel, std::string_view message) {
  const std::size_t size = message.size();
  // A short message wakes the reader once, and a long one is not copied.
  const std::string_view head = message.substr(0, 1 << 16);
  return send_bytes(channel,
                    std::string(reinterpret_cast<const char*>(&size), sizeof size).append(head)) &&
         send_bytes(channel, message.substr(head.size()));
}

std::optional<std::string> receive_message(const Descriptor& channel) {
  constexpr std::size_t absurd = std::size_t{1} << 36;
  std::size_t size = 0;
  if (!receive_bytes(channel, reinterpret_cast<char*>(&size), sizeof size) || size > absurd)
    return std::nullopt;
  std::string message(size, '\0');
  if (!receive_bytes(channel, message.data(), size)) return std::nullopt;
  return message;
}

}  // namespace rastercheck::internal
