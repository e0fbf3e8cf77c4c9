#include "support/activity.hpp"

#include <exception>
#include <utility>

namespace rastercheck::internal {
namespace {

Activity::Watcher activity_watcher = nullptr;
thread_local Activity* innermost_activity = nullptr;

/// The innermost of those that the latest exception ended.
thread_local std::string abandoned_activity;

}  // namespace

Activity::Activity(std::string doing)
    : doing_(std::move(doing)), outer_(std::exchange(innermost_activity, this)) {
  abandoned_activity.clear();
  if (activity_watcher != nullptr) activity_watcher(this, true);
}

Activity::~Activity() {
  innermost_activity = outer_;
  if (std::uncaught_exceptions() == 0) {
    abandoned_activity.clear();
  } else if (abandoned_activity.empty()) {
    abandoned_activity = std::move(doing_);
  }
  hide();
}

void Activity::watch(Watcher watcher) { activity_watcher = watcher; }

void Activity::tick() {
  if (activity_watcher != nullptr && innermost_activity != nullptr)
    activity_watcher(innermost_activity, false);
}

void Activity::hide() {
  if (activity_watcher != nullptr) activity_watcher(nullptr, false);
}

std::string Activity::out_of_memory() {
  return abandoned_activity.empty() ? "ran out of memory"
                                    : "ran out of memory while " + abandoned_activity;
}

}  // namespace rastercheck::internal
