// The worker's side of the conversation.
#pragma once

#include "subject/worker.hpp"

namespace rastercheck {

/// The first byte of each reply.
enum class Reply : char { answer, error, fault };

bool send_message(const Descriptor& channel, std::string_view message);

/// Nothing if the other side has gone.
std::optional<std::string> receive_message(const Descriptor& channel);

/// Everything after the fork. Standard output and error go to `output`.
[[noreturn]] void serve(const SubjectSource& source, const Handler& handler, pid_t harness,
                        Pulse& pulse, const Descriptor& channel, const Descriptor& output);

}  // namespace rastercheck
