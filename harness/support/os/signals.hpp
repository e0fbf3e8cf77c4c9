// Signals. Ctrl-C becomes an exception, so that workers are stopped and results written on the way
// out.
#pragma once

#include <atomic>
#include <cstdint>
#include <exception>

#include "support/activity.hpp"

namespace rastercheck::internal {

class Interrupted : public std::exception {
 public:
  [[nodiscard]] const char* what() const noexcept override { return "interrupted"; }
};

/// From now on SIGINT, SIGTERM and SIGHUP are noted instead of ending the process, and a write
/// past `ulimit -f` fails with an error.
void catch_interrupts();

/// Undoes that, before code that never asks whether it was interrupted.
void stop_catching_interrupts();

/// The signal that was noted, or 0.
int interrupt_signal();

/// A shell stops its script only if the program died of the signal.
void die_if_interrupted();

/// From now on a segmentation fault leaves its address here before it ends the process, and no core
/// is dumped.
void note_fault_address(std::atomic<std::uintptr_t>& address);

/// Every long loop calls this, which also keeps the progress line alive.
inline void throw_if_interrupted() {
  Activity::tick();
  if (interrupt_signal() != 0) throw Interrupted();
}

}  // namespace rastercheck::internal
