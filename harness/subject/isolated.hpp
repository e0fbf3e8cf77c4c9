#pragma once

#include "subject/worker.hpp"

namespace rastercheck {

/// A subject in a worker process, started when needed and again after each fault.
class IsolatedSubject final : public Subject {
 public:
  /// With `echo`, what the subject prints is passed on to standard error.
  explicit IsolatedSubject(SubjectSource source, bool echo = false)
      : source_(std::move(source)), echo_(echo) {}

  SubjectInfo info() override { return worker().info(); }
  Layers draw(const Scene& scene, DrawOptions options) override;

  /// The next call goes to a new process, which remembers nothing.
  void restart() { worker_.reset(); }

  [[nodiscard]] const SubjectSource& source() const { return source_; }
  Patience& patience() { return patience_; }

 private:
  Worker& worker();

  SubjectSource source_;
  bool echo_;
  Patience patience_;
  std::optional<Worker> worker_;
};

}  // namespace rastercheck
