// The causes of a wrong point.
#include <fmt/format.h>
#include <algorithm>

#include "infer/diagnose/cause.hpp"
#include "pipeline/shapes/point.hpp"

namespace rastercheck::internal {
namespace {

/// `misread` changes a point's centre or its size. Ties are left open, since a fault misleads
/// their probing.
void offer_point(const CallSymptoms& now, CallFaults& faults, const std::string& text,
                 const std::function<void(Vertex&, float&)>& misread) {
  CallModel model = now.misreading([=](Case& scene) {
    for (Shape& shape : scene.shapes) {
      if (shape.primitive == Primitive::point) misread(scene.vertices[shape.first], shape.size);
    }
  });
  model.contract.point_rule = FillRule::any;
  for (const PointShape shape : {PointShape::square, PointShape::disc}) {
    model.contract.point_shape = shape;
    faults.push_back({text, model});
  }
}

void propose_point_batch(const CallSymptoms& now, CallFaults& faults) {
  offer_if(now.all_break({CallRule::together}), faults,
           "Each point is right in a call of its own, and not in a call with others. Draw one for "
           "every vertex, in order.");
}

void propose_point_ties(const CallSymptoms& now, CallFaults& faults) {
  CallModel open(now.contract);
  open.contract.point_rule = FillRule::any;
  faults.push_back(
      {"Only samples exactly on the side of a square go wrong. It must keep those of one of its "
       "upright sides and one of its level ones, so that squares tile.",
       open});
}

void propose_point_clipping(const CallSymptoms& now, CallFaults& faults) {
  const auto crosses_a_border = [&](const Case& one) {
    return std::ranges::any_of(
        PointOracle(one.vertices[0], one.shapes[0].size + 1, one.canvas, now.contract).outline(),
        [&](Point p) { return !is_on_canvas(vertex(p.x, p.y), one.canvas); });
  };
  offer_if(now.all_break({CallRule::coverage}) && now.all_blamed(crosses_a_border), faults,
           "Only points that reach a border of the canvas go wrong. Cut a point's box to the "
           "canvas, without moving or dropping it.");
}

void propose_point_size(const CallSymptoms& now, CallFaults& faults) {
  const auto offer = [&](const char* what, const std::function<float(float)>& misread) {
    offer_point(
        now, faults,
        fmt::format("A point's size is {}. It is the whole width, and need not be a whole number.",
                    what),
        [=](Vertex& /*center*/, float& size) { size = misread(size); });
  };
  offer("rounded down", [](float size) { return std::floor(size); });
  offer("rounded down", [](float size) { return std::max(1.0F, std::floor(size)); });
  offer("rounded", [](float size) { return std::max(1.0F, std::round(size)); });
  offer("rounded up", [](float size) { return std::ceil(size); });
  offer("rounded down to an even number", [](float size) { return 2 * std::floor(size / 2); });
  offer("taken for its radius", [](float size) { return 2 * size; });
  offer("halved twice", [](float size) { return size / 2; });
  offer("one too many", [](float size) { return size + 1; });
  offer("ignored", [](float /*size*/) { return 1.0F; });
}

void propose_point_offset(const CallSymptoms& now, CallFaults& faults) {
  const auto offer = [&](const char* text, const std::function<float(float, float)>& misread) {
    offer_point(now, faults, text, [=](Vertex& center, float& size) {
      center.x = misread(center.x, size);
      center.y = misread(center.y, size);
    });
  };
  offer("A point starts at its vertex. Subtract half its size, so that the vertex is its centre.",
        [](float at, float size) { return at + size / 2; });
  for (const float by : {0.5F, -0.5F}) {
    offer("Points lie half a pixel from where triangles do. Test the same sample of each pixel.",
          [=](float at, float /*size*/) { return at + by; });
  }
  constexpr std::array biases{0.0F, 0.125F, -0.125F, 0.25F, -0.25F};
  for (std::size_t i = 1; i < biases.size() * biases.size(); ++i) {
    const float x = biases[i % biases.size()];
    const float y = biases[i / biases.size()];
    offer_point(
        now, faults,
        fmt::format("Every point is moved by ({}, {}) pixels. Centre it on its vertex.", x, y),
        [=, &now](Vertex& center, float& /*size*/) {
          center.x += x;
          center.y += now.contract.y_axis == YAxis::up ? -y : y;
        });
  }
  const char* whole =
      "A point's centre is put on a whole pixel before it is drawn. Keep its fraction.";
  for (const float middle : {0.0F, 0.5F}) {
    offer(whole, [=](float at, float /*size*/) { return std::floor(at) + middle; });
    offer(whole, [=](float at, float /*size*/) { return std::trunc(at) + middle; });
    offer(whole, [=](float at, float /*size*/) { return std::round(at) + middle; });
  }
}

}  // namespace

Cause point_batch_cause() { return call_cause("point-batch", Feature::point, propose_point_batch); }

Cause point_ties_cause() { return call_cause("point-ties", Feature::point, propose_point_ties); }

Cause point_clipping_cause() {
  return call_cause("point-clipping", Feature::point, propose_point_clipping);
}

Cause point_size_cause() { return call_cause("point-size", Feature::point, propose_point_size); }

Cause point_offset_cause() {
  return call_cause("point-offset", Feature::point, propose_point_offset);
}

}  // namespace rastercheck::internal
