#pragma once

#include <stdexcept>

namespace rastercheck {

/// Bad usage, bad input or a limit of the harness, never a verdict on a rasterizer.
/// The text names the file, the place and the cause.
class Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

}  // namespace rastercheck
