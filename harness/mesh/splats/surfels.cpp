#include "mesh/splats/surfels.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <rastercheck/error.hpp>

#include "support/os/signals.hpp"

namespace rastercheck::internal {
namespace {

struct FaceCorner {
  Vector3 place;
  Vector3 normal;
  Vector3 color;
};

void add_pieces(std::array<FaceCorner, 3> c, Vector3 face, double radius,
                std::vector<Surfel>& out) {
  const auto side = [&](int i) { return length_of(c[(i + 1) % 3].place - c[i].place); };
  std::rotate(c.begin(), c.begin() + std::ranges::max(std::array{0, 1, 2}, {}, side), c.end());
  const FaceCorner middle{0.5 * (c[0].place + c[1].place), 0.5 * (c[0].normal + c[1].normal),
                          0.5 * (c[0].color + c[1].color)};
  const double reach = std::max(side(0) / 2, length_of(c[2].place - middle.place));
  if (reach > radius) {
    add_pieces({c[0], middle, c[2]}, face, radius, out);
    return add_pieces({middle, c[1], c[2]}, face, radius, out);
  }
  if (out.size() == max_surfels)
    throw Error(
        fmt::format("that makes over {} spheres; choose a larger --splat-size", max_surfels));
  if (out.size() % 65536 == 0) throw_if_interrupted();
  const Vector3 normal = unit(2 * middle.normal + c[2].normal);
  const Vector3 color = 1.0 / 3 * (2 * middle.color + c[2].color);
  const auto byte = [](double value) { return static_cast<int>(std::lround(value)); };
  out.push_back({middle.place, normal, static_cast<float>(reach),
                 static_cast<float>(std::acos(std::clamp(dot(normal, face), -1.0, 1.0))),
                 color_of({byte(color.x), byte(color.y), byte(color.z), 255})});
}

double Vector3::*longest_axis(std::span<const Surfel> surfels) {
  return std::ranges::max(std::array{&Vector3::x, &Vector3::y, &Vector3::z}, {},
                          [&](double Vector3::*axis) {
                            const auto [low, high] = std::ranges::minmax_element(
                                surfels, {}, [=](const Surfel& s) { return s.center.*axis; });
                            return high->center.*axis - low->center.*axis;
                          });
}

/// Finds the nearest others by halving the surfels again and again, in place.
class Neighbors {
 public:
  explicit Neighbors(std::span<Surfel> surfels) : surfels_(surfels), cuts_(surfels.size()) {
    arrange(0, surfels.size());
  }

  /// The ways to them, shortest first.
  const std::vector<Vector3>& of(Vector3 place) {
    found_.clear();
    search(place, 0, surfels_.size());
    return found_;
  }

 private:
  static constexpr std::size_t wanted = 10;

  void arrange(std::size_t first, std::size_t end) {
    if (end - first <= wanted) return;
    const std::size_t middle = first + (end - first) / 2;
    const auto axis = halve(surfels_.subspan(first, end - first));
    cuts_[middle] = {axis, surfels_[middle].center.*axis};
    arrange(first, middle);
    arrange(middle, end);
  }

  void search(Vector3 place, std::size_t first, std::size_t end) {
    const auto square = [](Vector3 way) { return dot(way, way); };
    if (end - first <= wanted) {
      for (const Surfel& other : surfels_.subspan(first, end - first)) {
        const Vector3 way = other.center - place;
        if (way != Vector3{})
          found_.insert(std::ranges::upper_bound(found_, square(way), {}, square), way);
      }
      return found_.resize(std::min(found_.size(), wanted));
    }
    const std::size_t middle = first + (end - first) / 2;
    const double beyond = place.*cuts_[middle].first - cuts_[middle].second;
    search(place, beyond < 0 ? first : middle, beyond < 0 ? middle : end);
    if (found_.size() < wanted || beyond * beyond < square(found_.back()))
      search(place, beyond < 0 ? middle : first, beyond < 0 ? end : middle);
  }

  std::span<Surfel> surfels_;
  std::vector<std::pair<double Vector3::*, double>>
      cuts_;  ///< By the first surfel of the upper half.
  std::vector<Vector3> found_;
};

}  // namespace

std::vector<Surfel> surfels_of_faces(const Posed& posed, double radius) {
  std::vector<Surfel> surfels;
  for (const Indices& t : posed.model.triangles) {
    const Vector3 face = posed.face_normal(t);
    const auto corner = [&](std::uint32_t index) {
      const Color color = posed.color(index);
      return FaceCorner{posed.points[index],
                        posed.corner_normal(index, face),
                        {1.0 * color.r, 1.0 * color.g, 1.0 * color.b}};
    };
    add_pieces({corner(t[0]), corner(t[1]), corner(t[2])}, face, radius, surfels);
  }
  return surfels;
}

std::vector<Surfel> surfels_of_points(const Posed& posed) {
  std::vector<Surfel> surfels;
  for (std::uint32_t i = 0; i < posed.points.size(); ++i) {
    if (posed.welded[i] == i)
      surfels.push_back({.center = posed.points[i], .color = posed.color(i)});
  }
  Neighbors neighbors(surfels);
  for (Surfel& surfel : surfels) {
    throw_if_interrupted();
    const std::vector<Vector3>& ways = neighbors.of(surfel.center);
    Vector3 sum;
    for (std::size_t i = 0; i < ways.size(); ++i) {
      for (std::size_t k = 0; k < i; ++k) {
        const Vector3 across = cross(ways[i], ways[k]);
        sum = sum + (dot(sum, across) < 0 ? -1 : 1) * across;
      }
    }
    surfel.normal = sum == Vector3{} ? Vector3{0, 0, 1} : unit(sum);
    // On a square grid the sixth is the diagonal neighbour, and half the way to it leaves no gap.
    if (!ways.empty())
      surfel.radius =
          static_cast<float>(0.6 * length_of(ways[std::min<std::size_t>(5, ways.size() - 1)]));
  }
  return surfels;
}

double Vector3::*halve(std::span<Surfel> surfels) {
  const auto axis = longest_axis(surfels);
  std::ranges::nth_element(surfels, surfels.begin() + std::ssize(surfels) / 2, {},
                           [=](const Surfel& s) { return s.center.*axis; });
  return axis;
}

}  // namespace rastercheck::internal
