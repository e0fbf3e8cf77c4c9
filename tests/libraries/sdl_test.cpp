#include <SDL_render.h>
#include <SDL_version.h>

#include "direct.hpp"

namespace {

std::string version() {
  SDL_version v;
  SDL_GetVersion(&v);
  return std::to_string(v.major) + "." + std::to_string(v.minor) + "." + std::to_string(v.patch);
}

bool draws_origin(const Corners& corners) {
  Uint32 pixel = 0;
  SDL_Surface* surface =
      SDL_CreateRGBSurfaceWithFormatFrom(&pixel, 1, 1, 32, 4, SDL_PIXELFORMAT_RGBA32);
  SDL_Renderer* renderer = SDL_CreateSoftwareRenderer(surface);
  std::array<SDL_Vertex, 3> vertices{};
  for (int i = 0; i < 3; ++i) {
    vertices[i].position = {static_cast<float>(corners[i].x), static_cast<float>(corners[i].y)};
    vertices[i].color = {255, 255, 255, 255};
  }
  EXPECT_EQ(SDL_RenderGeometry(renderer, nullptr, vertices.data(), 3, nullptr, 0), 0);
  SDL_RenderFlush(renderer);
  SDL_DestroyRenderer(renderer);
  SDL_FreeSurface(surface);
  return pixel != 0;
}

TEST(DirectSdl, LosesATriangleWhoseDoubledAreaInHalfPixelsOutgrows31Bits) {
  SEEN_ON("2.26.5", version());
  const auto around = [](double r) { return Corners{{{-r, -r}, {r, -r}, {0, r}}}; };
  EXPECT_TRUE(draws_origin(around(11585)));
  EXPECT_FALSE(draws_origin(around(11586)));
  EXPECT_FALSE(draws_origin({{{0, 8193}, {32762, 0}, {-32767, 0}}}));
}

}  // namespace
