// Models and clouds of points as splats.
#include <fmt/format.h>
#include <gmock/gmock.h>

#include <numbers>

#include "core/png.hpp"
#include "kit/command.hpp"
#include "mesh/obj_file.hpp"
#include "mesh/shapes.hpp"
#include "mesh/splats/splat_view.hpp"
#include "pipeline/pipeline.hpp"
#include "pipeline/shapes/picture.hpp"

namespace rastercheck::internal::splats_test {

using testing::HasSubstr;

constexpr Size canvas{96, 96};

/// The pixels of one picture that have none of the other's within `reach`.
int pixels_apart(const Image& one, const Image& other, int reach) {
  int count = 0;
  for (int i = 0; i < canvas.width * canvas.height; ++i) {
    const Pixel at{i % canvas.width, i / canvas.width};
    bool is_near = one[at].a == 0;
    for (int y = at.y - reach; y <= at.y + reach && !is_near; ++y) {
      for (int x = at.x - reach; x <= at.x + reach; ++x)
        is_near = is_near || (canvas.contains({x, y}) && other[{x, y}].a != 0);
    }
    count += is_near ? 0 : 1;
  }
  return count;
}

TEST(Splats, CoverAllOfAClosedModelAndLittleMore) {
  for (const std::string& obj : {std::string(cube_obj), ring_obj(12, 6), ring_obj(150, 80)}) {
    const Mesh model = parse_model(obj, "a.obj");
    for (const int size : {2, 3, 8}) {
      const RenderView view{.canvas = canvas, .rotation = rotation_by_degrees(20.0 * size, 25, 0)};
      const Image solid = flatten(render(scene_of_view(model, view), Contract{}), canvas);
      const Case splats = splats_of(model, view, {.wanted = 1.0 * size}).scene;
      for (const char* shape : {"point-shape=square", "point-shape=disc"}) {
        const Image drawn = flatten(picture_of(splats, parse_contract(shape)), canvas);
        EXPECT_EQ(pixels_apart(solid, drawn, 0), 0) << size << shape;
        EXPECT_EQ(pixels_apart(drawn, solid, size), 0) << size << shape;
      }
    }
  }
}

TEST(Splats, VisitAsManySpheresInALargeModelAsInASmallOne) {
  const auto splats = [](int around) {
    return splats_of(parse_model(ring_obj(around, around / 2), "a.obj"), {.canvas = canvas},
                     {.wanted = 8});
  };
  const Splats small = splats(80);
  const Splats large = splats(320);
  EXPECT_LT(large.visited, 2 * small.visited);
  EXPECT_LT(large.visited, 6 * large.scene.count());
}

TEST(SphereTree, HoldsEverySurfelInItsLeafAlthoughItIsQuantised) {
  const Mesh model = parse_model(ring_obj(20, 10), "a.obj");
  const std::vector<Surfel> surfels = surfels_of_faces(Posed(model, {}, true), 0.1);
  std::vector<Sphere> leaves;
  SphereTree(surfels, true).walk([&](const Sphere& sphere) {
    if (sphere.is_leaf) leaves.push_back(sphere);
    return true;
  });
  ASSERT_EQ(leaves.size(), surfels.size());
  for (const Surfel& surfel : surfels) {
    ASSERT_TRUE(std::ranges::any_of(leaves, [&](const Sphere& leaf) {
      return length_of(leaf.center - surfel.center) + surfel.radius <= leaf.radius + 1e-9 &&
             leaf.radius < 1.1 * surfel.radius;
    }));
  }
}

/// Points spread evenly over a ball, one on each line after `start`.
std::string ball_of_points(int count, const char* start) {
  std::string text;
  for (int i = 0; i < count; ++i) {
    const double y = (2 * i + 1.0) / count - 1;
    const double turn = 2 * std::numbers::pi * std::numbers::phi * i;
    const double width = std::sqrt(1 - y * y);
    text += fmt::format("{}{:.5f} {:.5f} {:.5f}\n", start, width * std::cos(turn), y,
                        width * std::sin(turn));
  }
  return text;
}

TEST(SplatCommand, DrawsACloudOfPointsWithNoGaps) {
  const Workspace here;
  write_file(here / "ball.obj", ball_of_points(900, "v "));
  write_file(here / "ball.ply",
             "ply\nformat ascii 1.0\nelement vertex 900\nproperty float x\nproperty float y\n"
             "property float z\nend_header\n" +
                 ball_of_points(900, ""));
  for (const std::string file : {"ball.obj", "ball.ply"}) {
    const Ran ran = here.shell("rastercheck render bresenham --splats --size 96 -o a.png " + file);
    if (ran.err.find("libassimp-dev") != std::string::npos) continue;
    ASSERT_EQ(ran.status, 0) << ran.err;
    const Image image = read_png(here / "a.png", canvas);
    for (int i = 0; i < canvas.width * canvas.height; ++i) {
      const Pixel at{i % canvas.width, i / canvas.width};
      const double distance = std::hypot(at.x - 47.5, at.y - 47.5);
      ASSERT_TRUE(image[at].a != 0 ? distance < 54 : distance > 40) << file << format_pixel(at);
    }
    EXPECT_THAT(here.shell("rastercheck render bresenham " + file).err,
                HasSubstr("render --splats"));
  }
}

TEST(SplatCommand, RefusesWhatTheRasterizerCannotDraw) {
  const Workspace here;
  write_file(here / "cube.obj", std::string(cube_obj));
  for (const auto& [arguments, cause] :
       {std::pair{"fixed-point --splats", "features=point"},
        {"shapes --splat-size 0.5", "from 1 to"},
        {"shapes --splat-size 2.5 --set point-size=whole", "whole number"}}) {
    const Ran ran = here.shell(std::string("rastercheck render ") + arguments + " cube.obj");
    EXPECT_EQ(ran.status, 2) << arguments;
    EXPECT_THAT(ran.err, HasSubstr(cause));
  }
}

}  // namespace rastercheck::internal::splats_test
