#include "core/contract/terms.hpp"

#include <algorithm>
#include <bit>

namespace rastercheck::internal {
namespace {

int spare_pixels(const Contract& contract) {
  return contract.off_canvas != OffCanvas::drawn && contract.input == Input::screen ? 1 : 0;
}

Size declared_limit(const Contract& contract) {
  return fixed_canvas(contract).value_or(max_canvas_of(contract));
}

bool is_power_of_two(double value) {
  int exponent = 0;
  return std::frexp(value, &exponent) == 0.5;
}

}  // namespace

std::optional<Size> fixed_canvas(const Contract& contract) {
  if (contract.canvas[0] == 0) return std::nullopt;
  return Size{contract.canvas[0], contract.canvas[1]};
}

Size fitting_canvas(Size canvas, const Contract& contract) {
  if (const auto fixed = fixed_canvas(contract)) return *fixed;
  if (contract.input == Input::screen) return canvas;
  const auto up = [](unsigned side) { return static_cast<int>(std::bit_ceil(side)); };
  return {up(canvas.width), up(canvas.height)};
}

Size given_canvas(Size canvas, const Contract& contract) {
  const int spare = spare_pixels(contract);
  return fitting_canvas({canvas.width + spare, canvas.height + spare}, contract);
}

Size given_canvas(const Case& scene, const Contract& contract) {
  return scene.state.clip_space ? scene.canvas : given_canvas(scene.canvas, contract);
}

bool takes_canvas(Size canvas, const Contract& contract) {
  const Size given = fixed_canvas(contract) ? canvas : given_canvas(canvas, contract);
  const Size most = declared_limit(contract);
  return given.width <= most.width && given.height <= most.height &&
         given.area() <= max_canvas_pixels;
}

Size largest_canvas(const Contract& contract) {
  const auto usable = [&](int side) {
    if (fixed_canvas(contract)) return std::min(side, contract.range);
    side = std::min(side - spare_pixels(contract), contract.range);
    return contract.input == Input::clip ? static_cast<int>(std::bit_floor<unsigned>(side)) : side;
  };
  const Size most = declared_limit(contract);
  return {usable(most.width), usable(most.height)};
}

int longest_side(const Contract& contract) {
  const Size largest = largest_canvas(contract);
  return std::min(largest.width, largest.height);
}

bool leaves_canvas(const Vertex& v, Size canvas, const Contract& contract) {
  const Size given = given_canvas(canvas, contract);
  const int spare = spare_pixels(contract);
  return !is_on_canvas(v, {given.width - spare, given.height - spare});
}

Vertex in_own_terms(const Vertex& v, const Case& scene, const Contract& contract) {
  const bool from_zero = contract.clip_z == ClipZ::zero_to_one;
  Vertex own = v;
  if (const auto range = scene.state.clip_space) {
    if (*range != contract.clip_z)
      own.z = static_cast<float>(from_zero ? (1.0 * v.z + v.w) / 2 : 2.0 * v.z - v.w);
  } else if (contract.input == Input::clip) {
    const auto scaled = [&](double value) { return static_cast<float>(value * v.w); };
    const double depth = scene.state.depth_test ? v.z : 0.5;  // Well clear of both planes.
    own.x = scaled(2.0 * v.x / scene.canvas.width - 1);
    own.y = scaled(2.0 * v.y / scene.canvas.height - 1);
    own.z = scaled(from_zero ? depth : 2 * depth - 1);
  }
  return own;
}

void give_own_scissor(Case& scene, const Contract& contract) {
  const bool from_last_row = contract.scissor_origin == Contract::ScissorOrigin::last_row;
  if (auto& rect = scene.state.scissor; rect && from_last_row != (contract.y_axis == YAxis::up))
    rect->y = scene.canvas.height - rect->y - rect->height;
}

// With w and the side powers of two, every product and quotient is exact. That leaves the sums,
// whose results are the distances from the middle and from either border, scaled.
bool is_exact_in_clip_space(const Vertex& v, Size canvas, const Contract& contract) {
  const auto is_exact = [](double value, int side) {
    const auto is_float = [](double sum) { return static_cast<float>(sum) == sum; };
    return is_power_of_two(side) && is_float(value - side / 2.0) && is_float(side - value) &&
           side - (side - value) == value;
  };
  const Size given = given_canvas(canvas, contract);
  return is_power_of_two(v.w) && is_exact(v.x, given.width) && is_exact(v.y, given.height);
}

double clip_space_step(Point p, Size canvas, const Contract& contract) {
  if (contract.input == Input::screen) return 0;
  const Size given = given_canvas(canvas, contract);
  const double farthest = std::max({p.x, p.y, given.width - p.x, given.height - p.y});
  return std::ldexp(1.0, std::ilogb(farthest) - 23);
}

}  // namespace rastercheck::internal
