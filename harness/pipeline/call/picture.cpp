#include "pipeline/call/picture.hpp"

#include "pipeline/pipeline.hpp"

namespace rastercheck::internal {

Color color_of_fragment(const Case& scene, const Triangle& triangle, const Surface& surface,
                        const Model& model, Point sample) {
  if (const Texture& texture = scene.state.texture) {
    return texture[model.texture.texel_at(
        model.texture.coordinates(triangle, surface, texture.size, sample), texture.size)];
  }
  const Linears& weights = surface.screen_weights;
  // That stage divides by w, which may be 0 here.
  if (model.interpolate.shading != Shading::perspective)
    return model.store(
        model.interpolate(triangle, {weights[0](sample), weights[1](sample), weights[2](sample)}));
  const Linears& over_w = surface.weights;
  return model.store(InterpolateStage{Shading::gouraud, model.interpolate.color_space}(
      triangle, {over_w[0](sample), over_w[1](sample), over_w[2](sample)}));
}

Surface surface_of(const Case& scene, std::size_t triangle, const Model& model) {
  const Triangle given = scene.triangle(triangle);
  if (const auto range = scene.state.clip_space)
    return surface_in_clip_space(given, scene.canvas, *range);
  return surface_on_screen(given, set_up(given, model).corners);
}

Fragments rasterize_in_clip_space(const Case& scene, ClipZ range, const Model& model,
                                  const ViewVolume& volume) {
  Fragments fragments;
  for (std::size_t t = 0; t < scene.triangles.size(); ++t) {
    const Surface surface = surface_of(scene, t, model);
    if (!is_culled(surface.winding, model.set_up.cull)) {
      cover_in_clip_space({scene.triangle(t), range}, surface, volume, model.cover, scene.canvas,
                          fragments.spans);
    }
    fragments.close_layer();
  }
  return fragments;
}

Fragments tested(const Fragments& layers, const Case& scene, const Model& model) {
  const Rect scissor = scene.state.scissor.value_or(whole_of(scene.canvas));
  std::vector<double> held(scene.state.depth_test ? scene.canvas.area() : 0, 1);
  Fragments kept;
  for (std::size_t t = 0; t < layers.size(); ++t) {
    const Linear plane = held.empty() ? Linear{} : surface_of(scene, t, model).depth;
    for_each_pixel(layers[t], [&](Pixel pixel, Color color) {
      if (!scissor.contains(pixel)) return;
      if (!held.empty()) {
        const double depth = plane(model.cover.sample_of(pixel));
        if (!passes_depth_test(depth, held[scene.canvas.index(pixel)], model.depth_compare)) return;
        held[scene.canvas.index(pixel)] = depth;
      }
      kept.add(pixel, color);
    });
    kept.close_layer();
  }
  return kept;
}

Fragments render_call(const Case& scene, const Model& model, std::uint64_t* ties) {
  const Fragments covered = rasterize(scene, model, ties);
  Fragments shaded;
  for (std::size_t t = 0; t < covered.size(); ++t) {
    const Triangle triangle = scene.triangle(t);
    const Surface surface = surface_of(scene, t, model);
    for_each_pixel(covered[t], [&](Pixel pixel, Color /*color*/) {
      shaded.add(pixel,
                 color_of_fragment(scene, triangle, surface, model, model.cover.sample_of(pixel)));
    });
    shaded.close_layer();
  }
  return tested(shaded, scene, model);
}

}  // namespace rastercheck::internal
