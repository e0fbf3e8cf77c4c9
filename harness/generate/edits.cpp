#include "generate/edits.hpp"

#include <algorithm>
#include <bit>

#include "core/case.hpp"
#include "core/case_fields.hpp"
#include "pipeline/exact.hpp"
#include "pipeline/shapes/samples.hpp"

namespace rastercheck::internal {
namespace {

using Edits = std::vector<Edit>;

constexpr std::array round_steps{1.0, 0.5, 0.25, 0x1p-4, 0x1p-8, 0x1p-12};

void move_to(Vertex& v, Point p) {
  v.x = static_cast<float>(p.x) + 0.0F;  // Adding 0 turns -0 into 0.
  v.y = static_cast<float>(p.y) + 0.0F;
}

Point rounded(Point p, double step) {
  return {std::round(p.x / step) * step, std::round(p.y / step) * step};
}

template <typename Move>
Edit move_all(Move move) {
  return [=](Case& scene) {
    for (Vertex& v : scene.vertices) move_to(v, move(position_of(v)));
  };
}

/// Visits a list of `count` in ever smaller pieces. Their lengths are powers of two, so dropping
/// one keeps the remainder on which a defect of pairs or vectors depends.
template <typename Visit>
void for_each_piece(std::size_t count, Visit visit) {
  constexpr std::ptrdiff_t most_pieces = 64;
  const auto size = static_cast<std::ptrdiff_t>(count);
  const auto longest = static_cast<std::ptrdiff_t>(std::bit_floor(count * 2 / 3));
  for (std::ptrdiff_t piece = longest; piece > 0 && piece * most_pieces >= size; piece /= 2) {
    for (std::ptrdiff_t first = 0; first < size; first += piece)
      visit(first, std::min(first + piece, size));
  }
}

void drop_triangles(const Case& scene, const Focus& focus, Edits& edits) {
  const auto keep = [&](const std::vector<std::uint32_t>& kept) {
    if (kept.empty()) return;
    edits.emplace_back([=](Case& s) { s = subset(s, kept); });
    if (scene.repeat == 1 || scene.repeat > max_repeat / 4) return;
    // With fewer triangles, a rare defect may first fall on a call that is not judged.
    edits.emplace_back([=](Case& s) {
      s = subset(s, kept);
      s.repeat *= 4;
    });
  };
  if (scene.repeat > 1 && focus.triangles.size() == 2) {
    // Trials are dear here, so the likeliest go first. A defect of every nth call may always fall
    // on the same one of a pair, and harm only the other.
    const std::vector reversed{focus.triangles[1], focus.triangles[0]};
    for (const auto& pair : {focus.triangles, reversed})
      edits.emplace_back([=](Case& s) { s = subset(s, pair); });
  }
  for (const std::uint32_t triangle : focus.triangles) keep({triangle});
  keep(focus.triangles);
  for_each_piece(scene.shapes.size(), [&](std::ptrdiff_t first, std::ptrdiff_t end) {
    edits.emplace_back([=](Case& s) {
      s.shapes.erase(s.shapes.begin() + first, s.shapes.begin() + end);
      s = without_unused_vertices(s);
    });
  });
  for_each_piece(scene.triangles.size(), [&](std::ptrdiff_t first, std::ptrdiff_t end) {
    const Edit drop = [=](Case& s) {
      s.triangles.erase(s.triangles.begin() + first, s.triangles.begin() + end);
    };
    edits.emplace_back([=](Case& s) {
      drop(s);
      s = without_unused_vertices(s);
    });
    // Renumbering would lose a defect that depends on the values of the indices.
    if (scene.vertices.size() > few_vertices) edits.push_back(drop);
  });
  edits.emplace_back([](Case& s) { s = without_unused_vertices(s); });
}

std::vector<bool> used_vertices(const Case& scene) {
  std::vector<bool> used(scene.vertices.size());
  for (const Indices& corners : scene.triangles) {
    for (const std::uint32_t corner : corners) used[corner] = true;
  }
  return used;
}

/// Drops or blanks the vertices that serve only to keep the indices of the others high.
void trim_unused_vertices(const Case& scene, Edits& edits) {
  if (scene.vertices.size() <= 3 * scene.triangles.size()) return;
  for_each_piece(scene.vertices.size(), [&](std::ptrdiff_t first, std::ptrdiff_t end) {
    edits.emplace_back([=](Case& s) {
      const std::vector<bool> used = used_vertices(s);
      std::vector<std::uint32_t> renumbered(used.size());
      std::uint32_t kept = 0;
      for (std::ptrdiff_t i = 0; i < std::ssize(used); ++i) {
        renumbered[i] = kept;
        if (used[i] || i < first || i >= end) s.vertices[kept++] = s.vertices[i];
      }
      s.vertices.resize(kept);
      for (Indices& corners : s.triangles) {
        for (std::uint32_t& corner : corners) corner = renumbered[corner];
      }
    });
  });
  edits.emplace_back([](Case& s) {
    const std::vector<bool> used = used_vertices(s);
    for (std::size_t i = 0; i < used.size(); ++i) {
      if (!used[i]) s.vertices[i] = vertex(0, 0);
    }
  });
}

void simplify_settings(const Case& scene, Edits& edits) {
  for_each_of(case_settings, [&](const auto& setting) {
    if (setting.simpler == nullptr) return;
    for (const auto value : setting.simpler(scene.*setting.member))
      edits.emplace_back([value, member = setting.member](Case& s) { s.*member = value; });
  });
}

/// Cuts the canvas from its far side, then from its near side, which moves the scene.
void crop_canvas(const Case& scene, int Size::*side, Point axis, Edits& edits) {
  const int length = scene.canvas.*side;
  for (int cut = static_cast<int>(std::bit_floor(static_cast<unsigned>(length - 1))); cut > 0;
       cut /= 2) {
    const Edit shorten = [=](Case& s) { s.canvas.*side -= cut; };
    const Edit slide = [=](Case& s) {
      move_all([=](Point p) { return p - cut * axis; })(s);
      if (auto& rect = s.state.scissor) (axis.x != 0 ? rect->x : rect->y) -= cut;
    };
    edits.push_back(shorten);
    edits.emplace_back([=](Case& s) {
      shorten(s);
      slide(s);
    });
    edits.push_back(slide);
  }
}

/// Scaling about the bad sample keeps it on the same side of every edge, and on any that it is on.
void scale_about(Point center, Edits& edits) {
  for (const double scale : {0x1p-4, 0.25, 0.5, 0.75, 2.0}) {
    for (const double step : {0.5, 0x1p-4, 0x1p-24}) {
      edits.push_back(
          move_all([=](Point p) { return rounded(center + scale * (p - center), step); }));
    }
  }
  for (const double step : round_steps)
    edits.push_back(move_all([=](Point p) { return rounded(p, step); }));
}

/// Replaces an edge near the sample by a short one through it. Moving one end would lose a tie.
void straighten_edges(const Case& scene, Point sample, Edits& edits) {
  for (const Indices& corners : scene.triangles) {
    for (int i = 0; i < 3; ++i) {
      const std::uint32_t a = corners[i];
      const std::uint32_t b = corners[(i + 1) % 3];
      if (!is_finite(scene.vertices[a]) || !is_finite(scene.vertices[b])) continue;
      const Point along = position_of(scene.vertices[b]) - position_of(scene.vertices[a]);
      const double length = std::max(std::abs(along.x), std::abs(along.y));
      if (length == 0 || !near_segment(position_of(scene.vertices[a]),
                                       position_of(scene.vertices[b]), sample, 0.5)) {
        continue;
      }
      for (const double reach : {0.5, 1.0, 1.5, 2.5}) {
        const Point exact = reach / length * along;
        const Point to_corner = rounded(sample + exact, 1) - sample;
        for (const Point half : {rounded(exact, 0.5), to_corner}) {
          edits.emplace_back([=](Case& s) {
            move_to(s.vertices[a], sample - half);
            move_to(s.vertices[b], sample + half);
          });
        }
      }
    }
  }
}

/// The plainest scenes of all have their vertices on the corners of the bad pixel. No sequence of
/// single moves need lead there, since each on its own may lose the tie.
void move_to_corners(const Case& scene, Point sample, Edits& edits) {
  if (scene.vertices.size() > 4) return;
  const Point low{std::ceil(sample.x) - 1, std::ceil(sample.y) - 1};
  for (const double side : {1.0, 2.0}) {
    std::array order{0, 1, 2, 3};
    do {
      edits.emplace_back([=](Case& s) {
        for (std::size_t i = 0; i < s.vertices.size(); ++i) {
          move_to(s.vertices[i], low + Point{side * (order[i] & 1), side * (order[i] >> 1)});
        }
      });
    } while (std::next_permutation(order.begin(), order.end()));
  }
}

void move_vertex(std::size_t index, Point from, Point center, Edits& edits) {
  std::vector<Point> targets;
  const auto offer = [&](Point to) {
    for (const Point p : {to, Point{to.x, from.y}, Point{from.x, to.y}}) {
      if (p != from && std::ranges::find(targets, p) == targets.end()) targets.push_back(p);
    }
  };
  const Point away = from - center;
  for (const double scale : {0.0, 0.125, 0.5, 0.75, 0.9375, 0.996})
    offer(rounded(center + scale * away, 1));
  for (const double parts : {7.0, 5.0, 3.0, 2.0, 1.5})
    offer(center + Point{away.x / parts, away.y / parts});
  for (const double step : round_steps) {
    offer({std::floor(from.x / step) * step, std::floor(from.y / step) * step});
    offer({std::ceil(from.x / step) * step, std::ceil(from.y / step) * step});
  }
  for (const double step : {-1.0, 1.0, -0.5, 0.5}) offer(from + Point{step, step});
  for (const Point target : targets)
    edits.push_back(with_its_twins(index, [=](Vertex& v) { move_to(v, target); }));
}

void simplify_attributes(const Case& scene, Edits& edits) {
  for_each_of(vertex_attributes, [&](const auto& attribute) {
    const auto is_default = [&](const Vertex& v) { return attribute.is_default(v); };
    if (std::ranges::all_of(scene.vertices, is_default)) return;
    for (std::size_t n = 0; n < attribute.together({}).size(); ++n) {
      edits.emplace_back([&attribute, n](Case& s) {
        for (Vertex& v : s.vertices)
          v.*attribute.member = attribute.together(v.*attribute.member)[n];
      });
    }
  });
  for (std::size_t i = 0; scene.vertices.size() <= few_vertices && i < scene.vertices.size(); ++i) {
    for_each_of(vertex_attributes, [&](const auto& attribute) {
      // Under a depth test a triangle's one colour is what tells it from the others.
      const bool tells_apart = scene.state.depth_test && attribute.keyword == "color";
      if (tells_apart || attribute.is_default(scene.vertices[i])) return;
      for (const auto value : attribute.alone(scene.vertices[i].*attribute.member))
        edits.emplace_back(
            [=, member = attribute.member](Case& s) { s.vertices[i].*member = value; });
    });
  }
}

}  // namespace

Edit with_its_twins(std::size_t index, std::function<void(Vertex&)> change) {
  return [index, change = std::move(change)](Case& scene) {
    const Vertex old = scene.vertices[index];
    if (scene.is_plain()) return change(scene.vertices[index]);
    for (Vertex& v : scene.vertices) {
      if (v.x == old.x && v.y == old.y && v.w == old.w) change(v);
    }
  };
}

std::vector<Edit> edits_of(const Case& scene, const Contract& contract, const Focus& focus) {
  Edits edits;
  const Point center =
      sample_of(focus.pixel.value_or(Pixel{}),
                scene.state.samples == 1
                    ? contract
                    : at_sample(contract, scene.state.samples, focus.sample % scene.state.samples));
  drop_triangles(scene, focus, edits);
  simplify_state(scene, contract, edits);
  if (scene.state.clip_space) {
    simplify_settings(scene, edits);
    simplify_in_clip_space(scene, edits);
    simplify_attributes(scene, edits);
    return edits;
  }
  simplify_shapes(scene, edits);
  if (scene.shapes.empty()) {
    if (focus.pixel) thin_out_fan(scene, contract, center, edits);
    if (focus.pixel) enlarge_pairs(scene, focus, center, edits);
    if (focus.pixel) collapse_edges(scene, contract, edits);
    trim_unused_vertices(scene, edits);
  }
  simplify_settings(scene, edits);
  crop_canvas(scene, &Size::width, {1, 0}, edits);
  crop_canvas(scene, &Size::height, {0, 1}, edits);
  scale_about(center, edits);
  if (scene.vertices.size() <= few_vertices) {
    move_to_corners(scene, center, edits);
    straighten_edges(scene, center, edits);
    for (std::size_t i = 0; i < scene.vertices.size(); ++i) {
      if (is_finite(scene.vertices[i]))
        move_vertex(i, position_of(scene.vertices[i]), center, edits);
    }
  }
  simplify_attributes(scene, edits);
  return edits;
}

}  // namespace rastercheck::internal
