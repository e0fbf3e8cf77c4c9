// What the harness is busy with, for a progress line and for the message when memory runs out.
#pragma once

#include <string>

#include "support/stopwatch.hpp"

namespace rastercheck::internal {

/// Lasts for its scope. They nest, and the innermost counts.
class Activity {
 public:
  /// It is told when one starts, now and then while it lasts, and with null when the line must go.
  using Watcher = void (*)(const Activity*, bool is_new);

  /// `doing` is a phrase such as "reading model.obj".
  explicit Activity(std::string doing);
  ~Activity();
  Activity(const Activity&) = delete;
  Activity& operator=(const Activity&) = delete;

  [[nodiscard]] const std::string& doing() const { return doing_; }
  [[nodiscard]] double seconds() const { return clock_.seconds(); }

  static void watch(Watcher watcher);

  /// For long loops and waits.
  static void tick();

  /// Call this before printing anything.
  static void hide();

  /// "ran out of memory while reading model.obj", once a std::bad_alloc has been caught.
  static std::string out_of_memory();

 private:
  std::string doing_;
  Activity* outer_;
  Stopwatch clock_;
};

}  // namespace rastercheck::internal
