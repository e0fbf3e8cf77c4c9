#include "pipeline/shapes/picture.hpp"

#include "core/sample_masks.hpp"
#include "pipeline/call/picture.hpp"
#include "pipeline/pipeline.hpp"
#include "pipeline/shapes/line.hpp"
#include "pipeline/shapes/point.hpp"
#include "pipeline/shapes/polygon.hpp"
#include "pipeline/shapes/samples.hpp"

namespace rastercheck::internal {
namespace {

using PixelList = std::vector<std::pair<Pixel, Color>>;

Fragments picture_of_lines(std::span<const Vertex> corners, Size canvas, const CallModel& model) {
  PixelList pixels;
  for (std::size_t i = 1; i < corners.size(); ++i) {
    const LineOracle line(corners[i - 1], corners[i], canvas, whole_of(canvas), model);
    for (auto [step, end] = line.steps(); step < end; ++step) {
      const LineStep here = line.at(step);
      const Pixel pixel = line.along(Pixel{step, here.best});
      if (here.is_drawn && canvas.contains(pixel)) pixels.emplace_back(pixel, line.color_at(pixel));
    }
  }
  return layer_of(std::move(pixels));
}

Fragments picture_of_shape(const Case& scene, std::size_t index, const CallModel& model) {
  const std::span corners = scene.corners(index);
  const Primitive kind = scene.shapes[index].primitive;
  if (kind == Primitive::triangle || kind == Primitive::polygon)
    return PolygonOracle(corners, scene.canvas, model.contract).picture(true);
  if (kind != Primitive::point) return picture_of_lines(corners, scene.canvas, model);
  Fragments pixels;
  PointOracle(corners[0], scene.shapes[index].size, scene.canvas, model.contract).paint(pixels);
  pixels.close_layer();
  return pixels;
}

Fragments picture_of_masks(const Case& scene, const CallModel& model) {
  const int count = scene.state.samples;
  const Case plain = without_state(scene);
  std::vector<Fragments> by_sample(count);
  for (int i = 0; i < count; ++i) by_sample[i] = rasterize(plain, at_sample(model, count, i));
  Fragments masks;
  for (std::size_t t = 0; t < scene.count(); ++t) {
    Fragments own;
    for (int i = 0; i < count; ++i) {
      for_each_pixel(by_sample[i][t], [&](Pixel pixel, Color /*color*/) {
        own.add(pixel, color_of_mask(1U << i, count));
      });
      own.close_layer();
    }
    masks.append(joined_masks(own, count)[0]);
  }
  return masks;
}

}  // namespace

Fragments picture_of(const Case& scene, const CallModel& model) {
  if (scene.is_of_whole_triangles()) return render(scene, model.contract);
  Fragments layers;
  if (scene.shapes.empty()) layers = picture_of_masks(scene, model);
  for (std::size_t i = 0; i < scene.shapes.size(); ++i)
    layers.append(picture_of_shape(scene, i, model)[0]);
  return scene.state.scissor ? tested(layers, scene, model.contract) : layers;
}

std::vector<Point> outline_of_shape(const Case& scene, std::size_t index,
                                    const Contract& contract) {
  const std::span corners = scene.corners(index);
  const Primitive kind = scene.shapes[index].primitive;
  if (kind == Primitive::triangle || kind == Primitive::polygon)
    return snapped_corners(corners, contract);
  if (kind == Primitive::point)
    return PointOracle(corners[0], scene.shapes[index].size, scene.canvas, contract).outline();
  std::vector<Point> path;
  path.reserve(2 * corners.size());
  for (const Vertex& v : corners)
    path.push_back(LineEnds(v, v, scene.canvas, contract).from + sample_offset(contract));
  for (std::size_t i = corners.size() - 2; i > 0; --i) path.push_back(path[i]);
  return path;
}

}  // namespace rastercheck::internal
