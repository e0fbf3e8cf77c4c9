#include "pipeline/pipeline.hpp"

#include "pipeline/call/picture.hpp"

namespace rastercheck::internal {
namespace {

void append_colors(const DrawnTriangle& triangle, std::span<const Span> spans,
                   std::vector<Color>& colors) {
  const Model& model = triangle.model;
  const auto& [a, b, c] = triangle.set_up.corners;
  const double sign = triangle.set_up.winding;
  const EdgeValues slopes{sign * (b.y - c.y), sign * (c.y - a.y), sign * (a.y - b.y)};
  for (const Span& span : spans) {
    // Every value along the span lies between 0 and twice the area, so nothing cancels badly.
    const EdgeValues start = model.cover.edge_values(triangle.set_up, {span.begin, span.y});
    for (int step = 0; step < span.end - span.begin; ++step) {
      Shade shade = model.interpolate(
          triangle.given,
          {start[0] + step * slopes[0], start[1] + step * slopes[1], start[2] + step * slopes[2]});
      for (const StageOverride* change : model.overrides)
        change->interpolate(triangle, {span.begin + step, span.y}, shade);
      colors.push_back(model.store(shade));
    }
  }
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
