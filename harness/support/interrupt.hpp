// Ctrl-C as an exception, so that workers are stopped and results written on the way out.
#pragma once

#include <exception>

namespace rastercheck {

class Interrupted : public std::exception {
 public:
  [[nodiscard]] const char* what() const noexcept override { return "interrupted"; }
};

/// From now on SIGINT, SIGTERM and SIGHUP are noted instead of ending the process.
void catch_interrupts();

/// The signal that was noted, or 0.
int interrupt_signal();

inline void throw_if_interrupted() {
  if (interrupt_signal() != 0) throw Interrupted();
}

}  // namespace rastercheck
