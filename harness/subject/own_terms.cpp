#include "subject/own_terms.hpp"

#include <fmt/format.h>
#include <rastercheck/error.hpp>

namespace rastercheck::internal {
namespace {

class SubjectOnOwnCanvas final : public Subject {
 public:
  SubjectOnOwnCanvas(std::unique_ptr<Subject> subject, const Contract& terms)
      : subject_(std::move(subject)), fixed_(fixed_canvas(terms)), y_axis_(terms.y_axis) {}

  SubjectInfo info() override { return subject_->info(); }

  Fragments draw(const Case& scene, DrawOptions options) override {
    Case packed = scene;
    packed.padding = 0;
    return draw_in_corner(*subject_, packed, canvas_for(scene), y_axis_, options);
  }

  double time(const Case& scene) override {
    Case whole = scene;
    whole.padding = 0;
    whole.canvas = canvas_for(scene);
    return subject_->time(whole);
  }

 private:
  [[nodiscard]] Size canvas_for(const Case& scene) const {
    const Size canvas = fixed_.value_or(scene.canvas);
    if (scene.state.clip_space && scene.canvas != canvas)
      throw Error("a scene in clip space must have the size of the rasterizer's fixed canvas");
    if (scene.canvas.width <= canvas.width && scene.canvas.height <= canvas.height) return canvas;
    throw Error(fmt::format("a {}x{} scene does not fit the rasterizer's canvas={}x{}",
                            scene.canvas.width, scene.canvas.height, canvas.width, canvas.height));
  }

  std::unique_ptr<Subject> subject_;
  std::optional<Size> fixed_;
  YAxis y_axis_;
};

Settings declared_and_set(std::string_view declared, std::string_view name, const Settings& user) {
  Settings settings =
      parse_settings(declared, Source::declared, fmt::format("{}: its contract", name));
  overlay(settings, user);
  const Setting* format = find_setting(settings, "pixel-format");
  if (format != nullptr && format->value == "mono")
    overlay(settings, {{"shading", "none", Source::preset}});
  return settings;
}

}  // namespace

Settings known_settings(const SubjectInfo& info, std::string_view name, const Settings& user) {
  Settings settings = declared_and_set(info.contract, name, user);
  const Contract contract = contract_of(settings);
  if (contract.features != 0 && !info.has_draw_call) {
    throw Error(fmt::format("{}: features={} needs rastercheck_draw_call, or a program's 'call'",
                            name, format_features(contract.features)));
  }
  if (contract.has(Feature::near_clip) && !takes_clip_space(contract))
    throw Error(fmt::format("{}: the feature near-clip needs input=clip", name));
  // A profile speaks of lines and points only to a subject that has them.
  std::erase_if(settings, [&](const Setting& setting) {
    const auto is_about = [&](std::string_view word) { return setting.key.starts_with(word); };
    return setting.source == Source::profile &&
           (((is_about("line-") || is_about("diamond-")) && !contract.has(Feature::line)) ||
            (is_about("point-") && !contract.has(Feature::point)));
  });
  return settings;
}

Contract terms_of(std::string_view declared, std::string_view set) {
  try {
    return contract_of(declared_and_set(declared, "", parse_settings(set, Source::set, "")));
  } catch (const Error&) {
    return {};
  }
}

void expect_features(const Case& scene, const Contract& terms) {
  if (const unsigned lacking = scene.features() & ~terms.features; lacking != 0) {
    throw Error(fmt::format("the scene needs features={}, which the rasterizer does not list",
                            format_features(lacking)));
  }
  if (const int samples = scene.state.samples; samples > 1 && (terms.samples & samples) == 0) {
    throw Error(fmt::format("the scene has {} samples, and the rasterizer offers samples={}",
                            samples, value_of(terms, "samples")));
  }
}

Fragments draw_in_corner(Subject& subject, const Case& scene, Size canvas, YAxis y_axis,
                         DrawOptions options) {
  if (canvas == scene.canvas) return subject.draw(scene, options);
  Case larger = scene;
  larger.canvas = canvas;
  try {
    const Fragments whole = subject.draw(larger, options);
    const int top = y_axis == YAxis::up ? canvas.height - scene.canvas.height : 0;
    Fragments part = crop(whole, {0, top}, scene.canvas);
    part.puts_off_canvas = whole.puts_off_canvas;
    part.last_off_canvas = whole.last_off_canvas;
    return part;
  } catch (SubjectFault& fault) {
    if (fault.scene.count() > 0) fault.scene.canvas = scene.canvas;
    throw;
  }
}

std::unique_ptr<Subject> on_own_canvas(std::unique_ptr<Subject> subject, const Contract& terms) {
  if (!fixed_canvas(terms) && terms.stride == Contract::Stride::any) return subject;
  return std::make_unique<SubjectOnOwnCanvas>(std::move(subject), terms);
}

}  // namespace rastercheck::internal
