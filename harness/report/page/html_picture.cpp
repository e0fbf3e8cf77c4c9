#include "report/page/html_picture.hpp"

#include <numeric>

#include <fmt/format.h>
#include "core/case.hpp"
#include "core/fragments.hpp"
#include "core/sample_masks.hpp"
#include "core/shapes.hpp"
#include "pipeline/call/picture.hpp"
#include "pipeline/pipeline.hpp"
#include "report/call_readings.hpp"
#include "report/cells.hpp"

namespace rastercheck::internal {
namespace {

constexpr std::size_t most_page_triangles = 400;
constexpr std::size_t most_page_pixels = 20'000;  // Of one side, over all its layers.

constexpr std::uint32_t packed_rgba(Color c) {
  return std::uint32_t{c.r} << 24 | c.g << 16 | c.b << 8 | c.a;
}

PageData page_side(const Finding& finding, const std::string& title, const Fragments& all) {
  const Window& window = finding.window;
  Fragments layers = crop(all, window.origin, window.size);
  std::size_t count = 0;
  for (const Span& span : layers.spans) count += span.end - span.begin;
  const bool merged = layers.size() > most_page_triangles || count > most_page_pixels;
  const int samples = finding.scene.state.samples;
  if (merged) layers = samples > 1 ? joined_masks(layers, samples) : merge(layers, window.size);
  const bool by_triangle = !merged && layers.size() == finding.scene.count();

  PageData list = PageData::array();
  for (std::size_t i = 0; i < layers.size(); ++i) {
    const Layer layer = layers[i];
    std::vector<std::size_t> pixels;
    std::vector<std::size_t> repeated;
    std::vector<std::uint32_t> colors;
    for_each_pixel(layer, [&](Pixel pixel, Color c) {
      pixels.push_back(window.size.index(pixel));
      if (layer.colors.empty()) return;
      colors.push_back(packed_rgba(c));
    });
    for (const Pixel pixel : layer.repeated) repeated.push_back(window.size.index(pixel));
    list.push_back({{"pixels", pixels}, {"colors", colors}, {"repeated", repeated}});
  }
  return {{"title", title}, {"byTriangle", by_triangle}, {"merged", merged}, {"layers", list}};
}

/// Its corners are those of its outline, so its vertices are given as text.
PageData page_shape(const Case& scene, std::uint32_t index, const Contract& contract) {
  const Shape& shape = scene.shapes[index];
  PageData data{{"index", index},
                {"kind", kind_of(shape.primitive).name},
                {"winding", 0},
                {"visible", true},
                {"keeps", PageData::array()}};
  for (const Point p : outline_on_screen(scene, index, contract))
    data["corners"].push_back({p.x, p.y});
  const std::string size =
      shape.primitive == Primitive::point ? " size " + format_coordinate(shape.size) : "";
  for (const Vertex& v : scene.corners(index)) {
    data["colors"].push_back(packed_rgba(v.color));
    data["attributes"].push_back(
        fmt::format("({}, {}){}", format_coordinate(v.x), format_coordinate(v.y), size));
  }
  return data;
}

PageData page_triangle(const Case& scene, std::uint32_t index, const Contract& contract) {
  if (!scene.shapes.empty()) return page_shape(scene, index, contract);
  const Triangle triangle = scene.triangle(index);
  const SetUpTriangle placed = set_up(triangle, contract);
  PageData data{{"index", index},

                {"winding", placed.winding},
                {"visible", placed.visible},
                {"corners", PageData::array()},
                {"keeps", PageData::array()}};
  for (const Vertex& v : triangle) {
    data["colors"].push_back(packed_rgba(v.color));
    if (scene.is_plain()) continue;
    const std::string place =
        fmt::format("({}, {})", format_coordinate(v.x), format_coordinate(v.y));
    data["attributes"].push_back((scene.state.clip_space ? place : "") +
                                 describe_attributes(v, scene.state));
  }
  if (scene.state.clip_space) {
    const int winding = surface_of(scene, index, contract).winding;
    data.update(
        {{"winding", winding}, {"visible", winding != 0 && !is_culled(winding, contract.cull)}});
    for (const Point p : outline_on_screen(scene, index, contract))
      data["corners"].push_back({p.x, p.y});
    return data;
  }
  for (std::size_t i = 0; placed.finite && i < triangle.size(); ++i) {
    data["corners"].push_back({placed.corners[i].x, placed.corners[i].y});
    if (contract.fill_rule == FillRule::any) continue;
    const Point from = placed.corners[(i + 1) % 3];
    const Point to = placed.corners[(i + 2) % 3];
    data["keeps"].push_back(owns_ties(contract.fill_rule, placed.winding * sign_of(from.y - to.y),
                                      placed.winding * sign_of(to.x - from.x)));
  }
  return data;
}

PageData page_scene(const Case& scene, const std::vector<std::uint32_t>& shown,
                    const Contract& contract) {
  PageData triangles = PageData::array();
  for (const std::uint32_t index : shown) {
    triangles.push_back(page_triangle(scene, index, contract));
  }
  PageData scissor;
  if (const auto r = scene.state.scissor)
    scissor = {{"x", r->x}, {"y", r->y}, {"width", r->width}, {"height", r->height}};
  return {{"width", scene.canvas.width},
          {"inClipSpace", scene.state.clip_space.has_value()},
          {"hasShapes", !scene.shapes.empty()},
          {"noun", noun_of(scene)},
          {"scissor", scissor},
          {"height", scene.canvas.height},
          {"count", scene.count()},
          {"triangles", triangles}};
}

}  // namespace

PageData page_picture(const Finding& finding, const Contract& contract) {
  const Failure& failure = finding.failure;
  const auto [origin, size] = finding.window;
  PageData samples = PageData::array();
  for (const Point p : samples_in_pixel(finding.scene, contract)) samples.push_back({p.x, p.y});
  PageData marks = PageData::array();
  std::vector<bool> marked(size.area());
  for (const auto& [pixel, defect] : failure.marks) {
    if (!finding.window.contains(pixel)) continue;
    const std::size_t index = size.index({pixel.x - origin.x, pixel.y - origin.y});
    if (!marked[index]) marks.push_back({{"at", {pixel.x, pixel.y}}, {"defect", name_of(defect)}});
    marked[index] = true;
  }
  return {{"window",
           {{"x", origin.x}, {"y", origin.y}, {"width", size.width}, {"height", size.height}}},
          {"sampleOffsets", samples},
          {"diamonds", has_diamonds(finding.scene, contract)},
          {"trueColors", needs_true_colors(finding)},
          {"opaque", contract.alpha == Alpha::ignored},
          {"marks", marks},
          {"readings", readings_of(finding, contract)},
          {"blamed",
           triangles_to_show(finding, std::min(most_page_triangles, failure.triangles.size()))},
          {"expected", page_side(finding, failure.expected_title, failure.expected)},
          {"actual", page_side(finding, failure.actual_title, failure.actual)}};
}

PageData page_shrunk_scene(const Finding& finding, const Contract& contract) {
  return page_scene(finding.scene, triangles_to_show(finding, most_page_triangles), contract);
}

PageData page_original_scene(const Finding& finding, const Contract& contract) {
  std::vector<std::uint32_t> first(std::min(most_page_triangles, finding.original.count()));
  std::iota(first.begin(), first.end(), 0);
  return page_scene(finding.original, first, contract);
}

}  // namespace rastercheck::internal
