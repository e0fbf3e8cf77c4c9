// Walks from a failing scene to a simplest one that fails in the same way.
#pragma once

#include "judge/verdict.hpp"

namespace rastercheck::internal {

struct Counterexample {
  Case scene;
  Failure failure;
};

using Trial = std::function<std::optional<Failure>(const Case&)>;

struct Budget {
  /// In trials of a small scene. Large and repeated scenes cost more.
  double work = 20000;
  /// A backstop for subjects whose calls are dear. May be empty.
  std::function<bool()> is_spent;
};

/// The result has the same kind of defect as `start`, and breaks the same rule.
Counterexample shrink(Counterexample start, const Contract& contract, const Trial& trial,
                      Budget budget = {});

}  // namespace rastercheck::internal
