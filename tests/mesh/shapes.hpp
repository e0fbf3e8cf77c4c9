// The text of OBJ files for the tests.
#pragma once

#include <fmt/format.h>

#include <cmath>
#include <numbers>
#include <string>

namespace rastercheck::internal {

inline constexpr std::string_view cube_obj =
    "v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\nv 0 0 1\nv 1 0 1\nv 1 1 1\nv 0 1 1\n"
    "f 4 3 2 1\nf 5 6 7 8\nf 1 2 6 5\nf 2 3 7 6\nf 3 4 8 7\nf 4 1 5 8\n";

/// Four pages on one spine, one of them doubled and one back to back, with a T-junction, a face
/// that pierces the others and faces with no area.
inline constexpr std::string_view non_manifold_obj =
    "v 0 0 0\nv 0 2 0\nv 1 1 0\nv -1 1 0\nv 0 1 1\nv 1 1 -1\nv 0 1 0\nv -1 0 -1\nv 2 1.5 1\n"
    "f 1 2 3\nf 1 2 3\nf 1 2 4\nf 2 1 4\nf 1 2 5\nf 1 7 6\nf 7 2 6\nf 8 9 4\nf 1 7 2\nf 3 3 5\n";

/// A ring of quads whose cross-section sweeps `sweep` of a circle and turns `twist` times on the
/// way round. By default it is a closed torus.
inline std::string ring_obj(int around, int across, double sweep = 1, double twist = 0) {
  constexpr double tau = 2 * std::numbers::pi;
  std::string text;
  for (int i = 0; i <= around; ++i) {
    for (int j = 0; j <= across; ++j) {
      const double u = tau * i / around;
      const double v = tau * sweep * j / across + twist * u;
      const double radius = 2 + std::cos(v);
      text += fmt::format("v {:.6f} {:.6f} {:.6f}\n", radius * std::cos(u), radius * std::sin(u),
                          std::sin(v));
      if (i > 0 && j > 0) text += fmt::format("f -1 {} {} -2\n", -across - 2, -across - 3);
    }
  }
  return text;
}

}  // namespace rastercheck::internal
