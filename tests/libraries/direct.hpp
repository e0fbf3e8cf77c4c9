// These tests call a library with none of the harness in between, to show that a finding in
// docs/conformance.md is the library's own behaviour. Each is skipped on any other version.
#pragma once

#include <gtest/gtest.h>

#include <array>
#include <string>

struct Corner {
  double x, y;
};

using Corners = std::array<Corner, 3>;

#define SEEN_ON(seen, running) \
  if (std::string(running) != (seen)) GTEST_SKIP() << "seen on " << (seen) << ", not " << (running)
