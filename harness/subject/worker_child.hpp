// The worker's side of the conversation.
#pragma once

#include "subject/worker.hpp"

namespace rastercheck::internal {

/// The handler whose request is DrawOptions and a Case, and whose answer is Fragments.
std::string answer_draw(Subject& subject, std::string_view request);

/// The answer in a reply. If that holds an Error or a SubjectFault instead, it is thrown.
std::string answer_in(std::string message);

/// Opens the subject, and answers requests until the harness has gone.
void serve(const SubjectSource& source, const Handler& handler, Heartbeat& heartbeat,
           const Descriptor& channel);

}  // namespace rastercheck::internal
