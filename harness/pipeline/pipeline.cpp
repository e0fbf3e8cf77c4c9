#include "pipeline/pipeline.hpp"

#include "pipeline/call/picture.hpp"

namespace rastercheck::internal {
namespace {

/// The stages' own arithmetic for linear colours, on all four channels at once.
class PlainShader {
 public:
  static bool suits(const Model& model) {
    return model.overrides.empty() && is_interpolated(model.interpolate.shading) &&
           model.interpolate.color_space == ColorSpace::linear &&
           model.store.color_space == ColorSpace::linear;
  }

  PlainShader(const Triangle& triangle, Shading shading) {
    for (int i = 0; i < 3; ++i) {
      const auto [r, g, b, a] = triangle[i].color;
      low_[i] = Pair{1.0 * r, 1.0 * g};
      high_[i] = Pair{1.0 * b, 1.0 * a};
      w_[i] = triangle[i].w;
      divides_ = divides_ || (shading == Shading::perspective && w_[i] != 1);
    }
  }

  Color operator()(EdgeValues e) const {
    if (divides_) e = {e[0] / w_[0], e[1] / w_[1], e[2] / w_[2]};
    const double total = e[0] + e[1] + e[2];
    const auto mix = [&](const std::array<Pair, 3>& c) {
      const Pair value = (e[0] * c[0] + e[1] * c[1] + e[2] * c[2]) / total + 0.5;
      const Pair raised = value > 0 ? value : 0;
      using Wholes = std::int32_t __attribute__((vector_size(8)));
      return __builtin_convertvector(raised < 255 ? raised : 255, Wholes);
    };
    const auto low = mix(low_);
    const auto high = mix(high_);
    return color_of({low[0], low[1], high[0], high[1]});
  }

 private:
  using Pair = double __attribute__((vector_size(16)));
  std::array<Pair, 3> low_{};
  std::array<Pair, 3> high_{};
  std::array<double, 3> w_{};
  bool divides_ = false;
};

void append_colors(const DrawnTriangle& triangle, std::span<const Span> spans,
                   std::vector<Color>& colors) {
  const Model& model = triangle.model;
  const auto& [a, b, c] = triangle.set_up.corners;
  const double sign = triangle.set_up.winding;
  const EdgeValues slopes{sign * (b.y - c.y), sign * (c.y - a.y), sign * (a.y - b.y)};
  const auto each_pixel = [&](const auto& color_at) {
    for (const Span& span : spans) {
      // Every value along the span lies between 0 and twice the area, so nothing cancels badly.
      const EdgeValues start = model.cover.edge_values(triangle.set_up, {span.begin, span.y});
      colors.resize(colors.size() + span.end - span.begin);
      const std::span row = std::span(colors).last(span.end - span.begin);
      for (int step = 0; step < std::ssize(row); ++step) {
        row[step] = color_at(
            {start[0] + step * slopes[0], start[1] + step * slopes[1], start[2] + step * slopes[2]},
            Pixel{span.begin + step, span.y});
      }
    }
  };
  if (PlainShader::suits(model)) {
    const PlainShader shader(triangle.given, model.interpolate.shading);
    return each_pixel([&](EdgeValues weights, Pixel /*pixel*/) { return shader(weights); });
  }
  each_pixel([&](EdgeValues weights, Pixel pixel) {
    Shade shade = model.interpolate(triangle.given, weights);
    for (const StageOverride* change : model.overrides) change->interpolate(triangle, pixel, shade);
    return model.store(shade);
  });
}

Fragments run_stages(const Case& scene, const Model& model, bool colors, std::uint64_t* ties) {
  Fragments fragments;
  fragments.ends.reserve(scene.triangles.size());
  fragments.spans.reserve(8 * scene.triangles.size());
  for (std::size_t i = 0; i < scene.triangles.size(); ++i) {
    const Triangle given = scene.triangle(i);
    const DrawnTriangle triangle{model, given, scene.canvas, set_up(given, model, scene.canvas)};
    const std::size_t first = fragments.spans.size();
    const std::uint64_t found = append_spans(triangle, fragments.spans);
    if (ties != nullptr) *ties += found;
    if (colors)
      append_colors(triangle, std::span(fragments.spans).subspan(first), fragments.colors);
    fragments.close_layer();
  }
  return fragments;
}

}  // namespace

SetUpTriangle set_up(const Triangle& triangle, const Model& model, Size canvas) {
  if (!std::ranges::all_of(triangle, is_finite)) return {.finite = false};
  Corners corners{model.snap(triangle[0]), model.snap(triangle[1]), model.snap(triangle[2])};
  if (model.overrides.empty()) return model.set_up(corners);
  const DrawnTriangle drawn{model, triangle, canvas};
  for (const StageOverride* change : model.overrides) change->snap(drawn, corners);
  SetUpTriangle result = model.set_up(corners);
  for (const StageOverride* change : model.overrides) change->set_up(drawn, result);
  return result;
}

std::uint64_t append_spans(const DrawnTriangle& triangle, std::vector<Span>& spans) {
  const Model& model = triangle.model;
  if (model.overrides.empty()) return model.cover(triangle.set_up, triangle.canvas, spans);
  std::vector<Span> own;
  const std::uint64_t ties = model.cover(triangle.set_up, triangle.canvas, own);
  for (const StageOverride* change : model.overrides) change->cover(triangle, own);
  spans.insert(spans.end(), own.begin(), own.end());
  return ties;
}

Shade shade_at(const DrawnTriangle& triangle, Pixel pixel) {
  const Model& model = triangle.model;
  Shade shade = model.interpolate(triangle.given, edge_values(triangle.set_up, pixel, model));
  for (const StageOverride* change : model.overrides) change->interpolate(triangle, pixel, shade);
  return shade;
}

Triangle front_facing(Triangle triangle, const Model& model) {
  if (is_culled(set_up(triangle, model).winding, model.set_up.cull))
    std::swap(triangle[1], triangle[2]);
  return triangle;
}

Fragments rasterize(const Case& scene, const Model& model, std::uint64_t* ties) {
  if (const auto range = scene.state.clip_space)
    return rasterize_in_clip_space(scene, *range, model);
  return run_stages(scene, model, false, ties);
}

Fragments render(const Case& scene, const Model& model, std::uint64_t* ties) {
  if (!scene.is_plain()) return render_call(scene, model, ties);
  return run_stages(scene, model, true, ties);
}

}  // namespace rastercheck::internal
