#include "subject/worker_child.hpp"

#include "subject/wire.hpp"
#include "support/activity.hpp"
#include "support/os/channel.hpp"

namespace rastercheck::internal {
namespace {

/// The last byte of each reply, where it can come and go without a copy of the rest.
enum class Reply : char { answer, error, fault, no_memory };

std::string as_reply(Reply kind, std::string content) {
  content += static_cast<char>(kind);
  return content;
}

/// Under `ulimit -v`, the harness's own allocation may be the first to fail after a leak.
template <typename Work>
std::string blaming_growth(Work work) {
  try {
    return work();
  } catch (const std::bad_alloc&) {
    current_heartbeat()->memory.blame_for_exhaustion();
    throw;
  }
}

template <typename Work>
std::string reply_to(Work work) {
  try {
    return as_reply(Reply::answer, blaming_growth(work));
  } catch (const SubjectFault& fault) {
    return as_reply(Reply::fault, wire::pack(fault.kind, std::string(fault.what()), fault.scene));
  } catch (const std::bad_alloc&) {
    return as_reply(Reply::no_memory, "");
  } catch (const std::exception& error) {
    return as_reply(Reply::error, wire::pack(std::string(error.what())));
  }
}

}  // namespace

std::string answer_draw(Subject& subject, std::string_view request) {
  const auto options = wire::take<DrawOptions>(request);
  return wire::pack(subject.draw(wire::take<Case>(request), options));
}

std::string answer_in(std::string message) {
  const Reply kind = message.empty() ? Reply::error : static_cast<Reply>(message.back());
  message.resize(std::max<std::size_t>(message.size(), 1) - 1);
  if (kind == Reply::answer) return message;
  if (kind == Reply::no_memory) throw std::bad_alloc();
  std::string_view reply = message;
  if (kind == Reply::error) throw Error(wire::take<std::string>(reply));
  const auto fault = wire::take<FaultKind>(reply);
  const auto what = wire::take<std::string>(reply);
  throw SubjectFault(fault, what, wire::take<Case>(reply));
}

void serve(const SubjectSource& source, const Handler& handler, Heartbeat& heartbeat,
           const Descriptor& channel) {
  current_heartbeat() = &heartbeat;
  Activity::watch(nullptr);

  std::unique_ptr<Subject> subject;
  std::string reply = reply_to([&] {
    subject = source.open();
    return wire::pack(subject->info());
  });
  while (send_message(channel, std::exchange(reply, {}))) {
    const auto request = receive_message(channel);
    if (!request || !subject) break;
    reply = reply_to([&] { return handler(*subject, *request); });
  }
}

}  // namespace rastercheck::internal
