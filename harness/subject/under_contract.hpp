// A subject as its contract says to see it: on a canvas that suits it, the right way up, and with
// puts off the canvas as faults if that was asked for. All judging goes through this.
#pragma once

#include <rastercheck/contract.hpp>
#include "subject/subject.hpp"

namespace rastercheck::internal {

class SubjectUnderContract final : public Subject {
 public:
  SubjectUnderContract(Subject& subject, const Contract& contract)
      : subject_(subject), contract_(contract) {}

  SubjectInfo info() override { return subject_.info(); }
  Fragments draw(const Case& scene, DrawOptions options) override;

  /// In all calls so far.
  [[nodiscard]] std::uint64_t puts_off_canvas() const { return puts_off_canvas_; }

 private:
  Fragments draw_with_own_scissor(const Case& scene, Size canvas, DrawOptions options);

  Subject& subject_;
  Contract contract_;
  std::uint64_t puts_off_canvas_ = 0;
};

}  // namespace rastercheck::internal
