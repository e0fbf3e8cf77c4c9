#include <algorithm>
#include <cmath>

#include "core/case_fields.hpp"
#include "generate/calls/calls.hpp"
#include "generate/edits.hpp"

namespace rastercheck::internal {
namespace {

void simplify_scissor(Rect rect, std::vector<Edit>& edits) {
  const auto offer = [&](Rect simpler) {
    edits.emplace_back([=](Case& s) { s.state.scissor = simpler; });
  };
  const auto [x, y, width, height] = rect;
  for (const int less : {x, x / 2, std::min(x, 2), std::min(x, 1)})
    offer({x - less, y, width, height});
  for (const int less : {y, y / 2, std::min(y, 2), std::min(y, 1)})
    offer({x, y - less, width, height});
  for (const int less : {width / 2, std::min(width, 2), std::min(width, 1)})
    offer({x, y, width - less, height});
  for (const int less : {height / 2, std::min(height, 2), std::min(height, 1)})
    offer({x, y, width, height - less});
}

void simplify_texture(Size size, const Contract& contract, std::vector<Edit>& edits) {
  edits.emplace_back([](Case& s) {
    s.state.texture = {};
    for (Vertex& v : s.vertices) v.uv = {};
  });
  const auto [width, height] = size;
  for (const Size smaller : {Size{2, 2},
                             {1, height},
                             {width, 1},
                             {width / 2, height},
                             {width, height / 2},
                             {width - 1, height},
                             {width, height - 1}}) {
    if (smaller.area() == 0) continue;
    edits.emplace_back(
        [texture = texture_within(smaller, contract)](Case& s) { s.state.texture = texture; });
  }
  // Whole periods change no texel, except under clamping.
  for (float Uv::*const axis : {&Uv::u, &Uv::v}) {
    for (const float share : {1.0F, 0.5F}) {
      edits.emplace_back([=](Case& s) {
        const float periods = 2 * std::round(share * (s.vertices[0].uv.*axis) / 2);
        for (Vertex& v : s.vertices) v.uv.*axis -= periods;
      });
    }
  }
}

/// Keeps half of the canvas along one axis, with the same pixels.
Edit keep_half(int Size::*side, float Vertex::*axis, bool is_far_half) {
  return [=](Case& s) {
    if (s.canvas.*side % 2 != 0) return;
    s.canvas.*side /= 2;
    for (Vertex& v : s.vertices) v.*axis = 2 * (v.*axis) + (is_far_half ? -v.w : v.w);
  };
}

}  // namespace

void simplify_state(const Case& scene, const Contract& contract, std::vector<Edit>& edits) {
  const DrawState& state = scene.state;
  if (state.texture) simplify_texture(state.texture.size, contract, edits);
  if (state.depth_test) edits.emplace_back([](Case& s) { s.state.depth_test = false; });
  if (!state.scissor) return;
  edits.emplace_back([](Case& s) { s.state.scissor.reset(); });
  simplify_scissor(*state.scissor, edits);
}

void simplify_in_clip_space(const Case& scene, std::vector<Edit>& edits) {
  for (const bool is_far_half : {false, true}) {
    edits.push_back(keep_half(&Size::width, &Vertex::x, is_far_half));
    edits.push_back(keep_half(&Size::height, &Vertex::y, is_far_half));
  }
  for (const int side : {2, 4, 8, 16}) {
    edits.emplace_back([=](Case& s) { s.canvas = {side, side}; });
  }
  for (float Vertex::*const axis : {&Vertex::x, &Vertex::y, &Vertex::z, &Vertex::w}) {
    for (std::size_t i = 0; i < std::min(scene.vertices.size(), few_vertices); ++i) {
      const float now = scene.vertices[i].*axis;
      std::vector<float> targets = simpler_numbers(now);
      targets.insert(targets.end(), {1, -1, now / 2, std::trunc(now / 2), 2 * now});
      for (const float target : targets) {
        edits.push_back(with_its_twins(i, [=](Vertex& v) { v.*axis = target; }));
      }
    }
  }
}

}  // namespace rastercheck::internal
