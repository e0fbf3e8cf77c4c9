#include "api/conversions.hpp"
#include "support/stopwatch.hpp"

namespace rastercheck {
namespace {

/// One of the harness's subjects, as a user sees it.
class ReleasedSubject final : public Subject {
 public:
  explicit ReleasedSubject(std::shared_ptr<internal::Subject> subject)
      : inner(std::move(subject)) {}

  SubjectInfo info() override {
    const internal::SubjectInfo info = inner->info();
    return {info.contract, info.description, info.has_mesh_call};
  }

  Layers draw(const Scene& scene, DrawOptions options) override {
    return with_released_faults([&] {
      return to_released(inner->draw(to_internal(scene), {options.as_mesh, options.colors}));
    });
  }

  double time(const Scene& scene) override {
    return with_released_faults([&] { return inner->time(to_internal(scene)); });
  }

  std::shared_ptr<internal::Subject> inner;
};

/// Passes on what the released types cannot hold, such as puts off the canvas.
class UnwrappedSubject final : public internal::Subject {
 public:
  explicit UnwrappedSubject(std::shared_ptr<internal::Subject> subject)
      : inner_(std::move(subject)) {}

  internal::SubjectInfo info() override { return inner_->info(); }
  internal::Fragments draw(const internal::Case& scene, internal::DrawOptions options) override {
    return inner_->draw(scene, options);
  }

 private:
  std::shared_ptr<internal::Subject> inner_;
};

/// A user's own subject, as the harness sees it.
class UsersSubject final : public internal::Subject {
 public:
  explicit UsersSubject(std::shared_ptr<rastercheck::Subject> subject)
      : inner_(std::move(subject)) {}

  internal::SubjectInfo info() override {
    const SubjectInfo info = inner_->info();
    return {info.contract, info.description, info.has_mesh_call, true, true};
  }

  internal::Fragments draw(const internal::Case& scene, internal::DrawOptions options) override {
    return with_internal_faults([&] {
      return to_internal(inner_->draw(to_released(scene), {options.as_mesh, options.colors}));
    });
  }

 private:
  std::shared_ptr<rastercheck::Subject> inner_;
};

}  // namespace

std::unique_ptr<internal::Subject> to_internal(std::shared_ptr<Subject> subject) {
  if (const auto* ours = dynamic_cast<ReleasedSubject*>(subject.get()))
    return std::make_unique<UnwrappedSubject>(ours->inner);
  return std::make_unique<UsersSubject>(std::move(subject));
}

std::unique_ptr<Subject> to_released(std::shared_ptr<internal::Subject> subject) {
  return std::make_unique<ReleasedSubject>(std::move(subject));
}

double Subject::time(const Scene& scene) {
  const internal::Stopwatch clock;
  draw(scene, {.as_mesh = true, .colors = true});
  return clock.seconds();
}

std::unique_ptr<Subject> make_subject(Functions functions) {
  return to_released(internal::make_subject(std::move(functions)));
}

SubjectSource subject_from(std::string name, Functions functions) {
  return {std::move(name), [functions = std::move(functions)] { return make_subject(functions); }};
}

std::unique_ptr<Subject> isolate(SubjectSource source) {
  const auto open = [open = std::move(source.open)] {
    return with_internal_faults([&] { return to_internal(open()); });
  };
  return to_released(internal::isolate({std::move(source.name), open, source.is_program}));
}

}  // namespace rastercheck
