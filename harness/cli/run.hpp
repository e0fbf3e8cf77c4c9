#pragma once

#include "cli/options.hpp"

namespace rastercheck {

/// A subject with the start of the command that replays a scene on it.
struct Entrant {
  SubjectSource source;
  std::string replay;
};

/// No name means every conforming built-in.
std::vector<Entrant> entrants_named(const std::vector<std::string>& names,
                                    const SubjectOptions& options, const Program& program);

/// Checks each in turn, with progress on a terminal, and stops early on an interrupt.
Results check_all(const std::vector<Entrant>& entrants, Plan plan);

}  // namespace rastercheck
