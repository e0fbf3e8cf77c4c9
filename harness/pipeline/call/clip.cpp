#include "pipeline/call/clip.hpp"

#include <algorithm>
#include <functional>

namespace rastercheck::internal {
namespace {

CutPolygon cut_by(const CutPolygon& polygon, const PerCorner& plane) {
  CutPolygon kept;
  for (std::size_t i = 0; i < polygon.size(); ++i) {
    PerCorner inner = polygon[i];
    PerCorner outer = polygon[(i + 1) % polygon.size()];
    if (dot(inner, plane) >= 0) kept.push_back(inner);
    if (dot(inner, plane) < 0) std::swap(inner, outer);
    const double in = dot(inner, plane);
    const double out = -dot(outer, plane);
    if (in <= 0 || out <= 0) continue;
    for (int c = 0; c < 3; ++c) inner[c] = (out * inner[c] + in * outer[c]) / (in + out);
    kept.push_back(inner);
  }
  return kept;
}

Vertex mixture_of(const Triangle& triangle, const PerCorner& shares) {
  const auto mixed = [&](auto value) { return dot(shares, per_corner(triangle, value)); };
  const auto number = [&](auto value) { return static_cast<float>(mixed(value)); };
  Channels color{};
  for (std::size_t c = 0; c < color.size(); ++c) {
    color[c] = static_cast<int>(
        std::lround(mixed([c](const Vertex& v) -> double { return channels(v.color)[c]; })));
  }
  return {number(std::mem_fn(&Vertex::x)),
          number(std::mem_fn(&Vertex::y)),
          number(std::mem_fn(&Vertex::z)),
          number(std::mem_fn(&Vertex::w)),
          color_of(color),
          {number([](const Vertex& v) { return v.uv.u; }),
           number([](const Vertex& v) { return v.uv.v; })}};
}

/// The columns of row `y`, among `run`, in which the function is positive or a tie that is kept.
Span narrowed(Span run, const Linear& limit, bool keeps_ties, const CoverStage& cover) {
  const auto is_inside = [&](int x) {
    const double value = limit(cover.sample_of({x, run.y}));
    return value > 0 || (value == 0 && keeps_ties);
  };
  const bool rises = limit.x >= 0;
  int low = run.begin;
  for (int high = run.end; low < high;) {
    const int middle = (low + high) / 2;
    if (is_inside(middle) == rises) {
      high = middle;
    } else {
      low = middle + 1;
    }
  }
  (rises ? run.begin : run.end) = low;
  return run;
}

}  // namespace

ClipTriangle::ClipTriangle(const Triangle& triangle, ClipZ range)
    : x(per_corner(triangle, std::mem_fn(&Vertex::x))),
      y(per_corner(triangle, std::mem_fn(&Vertex::y))),
      z(per_corner(triangle, [&](const Vertex& v) { return z_from_zero(v, range); })),
      w(per_corner(triangle, std::mem_fn(&Vertex::w))) {}

std::vector<PerCorner> ClipTriangle::depth_planes(const ViewVolume& volume) const {
  const double slack = volume.depth_slack;
  std::vector<PerCorner> all;
  all.reserve(6);
  if (volume.has_near) all.push_back({z[0] + slack, z[1] + slack, z[2] + slack});
  if (volume.has_far)
    all.push_back({w[0] - z[0] + slack, w[1] - z[1] + slack, w[2] - z[2] + slack});
  return all;
}

std::vector<PerCorner> ClipTriangle::planes(const ViewVolume& volume) const {
  std::vector<PerCorner> all = depth_planes(volume);
  if (std::isinf(volume.reach)) return all;
  for (const PerCorner& axis : {x, y}) {
    for (const double side : {1, -1}) {
      PerCorner& plane = all.emplace_back();
      for (int i = 0; i < 3; ++i)
        plane[i] = volume.reach * w[i] + side * axis[i] + volume.side_slack;
    }
  }
  return all;
}

CutPolygon ClipTriangle::cut(const ViewVolume& volume) const {
  CutPolygon polygon{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
  for (const PerCorner& plane : planes(volume)) {
    if (std::ranges::min(plane) < 0) polygon = cut_by(polygon, plane);
  }
  return polygon;
}

std::vector<Point> ClipTriangle::on_screen(const CutPolygon& polygon, Size canvas) const {
  std::vector<Point> points;
  for (const PerCorner& corner : polygon) {
    const double divisor = dot(corner, w);
    if (divisor <= 0) continue;
    points.push_back({(dot(corner, x) / divisor + 1) * canvas.width / 2,
                      (dot(corner, y) / divisor + 1) * canvas.height / 2});
  }
  return points;
}

double ClipTriangle::least_w(const CutPolygon& polygon) const {
  double least = INFINITY;
  for (const PerCorner& corner : polygon) least = std::min(least, dot(corner, w));
  return least;
}

void cover_in_clip_space(const ClipTriangle& triangle, const Surface& surface,
                         const ViewVolume& volume, const CoverStage& cover, Size canvas,
                         std::vector<Span>& spans) {
  if (surface.winding == 0) return;
  std::vector<std::pair<Linear, bool>> limits;
  for (const Linear& edge : surface.edges)
    limits.emplace_back(edge, owns_ties(cover.fill_rule, sign_of(edge.x), sign_of(edge.y)));
  for (const PerCorner& plane : triangle.depth_planes(volume))
    limits.emplace_back(combine(surface.edges, plane), true);
  for (int y = 0; y < canvas.height; ++y) {
    Span run{y, 0, canvas.width};
    for (const auto& [limit, keeps_ties] : limits) run = narrowed(run, limit, keeps_ties, cover);
    if (run.begin < run.end) spans.push_back(run);
  }
}

Case cut_beforehand(const Case& scene, ClipZ range, const ViewVolume& volume) {
  Case pieces = emptied(scene);
  for (std::size_t t = 0; t < scene.triangles.size(); ++t) {
    const Triangle triangle = scene.triangle(t);
    const CutPolygon polygon = ClipTriangle(triangle, range).cut(volume);
    for (std::size_t i = 2; i < polygon.size(); ++i) {
      pieces.add({mixture_of(triangle, polygon[0]), mixture_of(triangle, polygon[i - 1]),
                  mixture_of(triangle, polygon[i])});
    }
  }
  return pieces;
}

}  // namespace rastercheck::internal
