#include <SDL_render.h>
#include <SDL_version.h>

#include <vector>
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

/// Whether the quad, drawn in one call or in one for each half, covers pixel (13,2).
bool draws_middle(bool in_one_call) {
  std::array<Uint32, std::size_t{24} * 5> pixels{};
  SDL_Surface* surface =
      SDL_CreateRGBSurfaceWithFormatFrom(pixels.data(), 24, 5, 32, 24 * 4, SDL_PIXELFORMAT_RGBA32);
  SDL_Renderer* renderer = SDL_CreateSoftwareRenderer(surface);
  constexpr SDL_Color white{255, 255, 255, 255};
  const std::array<SDL_Vertex, 4> vertices{
      {{{24, 3}, white}, {{11, 0}, white}, {{0, 3}, white}, {{24, 5}, white}}};
  const std::array indices{0, 1, 2, 2, 3, 0};
  const int count = in_one_call ? 6 : 3;
  for (int first = 0; first < 6; first += count)
    EXPECT_EQ(SDL_RenderGeometry(renderer, nullptr, vertices.data(), 4, &indices[first], count), 0);
  SDL_RenderFlush(renderer);
  SDL_DestroyRenderer(renderer);
  SDL_FreeSurface(surface);
  return pixels[2 * 24 + 13] != 0;
}

/// The texel that pixel (0,0) of a 2x2 picture takes from a row of `width`, or -1.
int texel_at_origin(const std::vector<SDL_Vertex>& vertices, int width, const SDL_Rect* clip) {
  std::array<SDL_Color, 4> pixels{};
  SDL_Surface* surface =
      SDL_CreateRGBSurfaceWithFormatFrom(pixels.data(), 2, 2, 32, 8, SDL_PIXELFORMAT_RGBA32);
  SDL_Renderer* renderer = SDL_CreateSoftwareRenderer(surface);
  SDL_Texture* texture =
      SDL_CreateTexture(renderer, SDL_PIXELFORMAT_RGBA32, SDL_TEXTUREACCESS_STATIC, width, 1);
  const std::array<SDL_Color, 3> texels{{{1, 0, 0, 255}, {2, 0, 0, 255}, {3, 0, 0, 255}}};
  SDL_UpdateTexture(texture, nullptr, texels.data(), sizeof texels);
  SDL_RenderSetClipRect(renderer, clip);
  EXPECT_EQ(SDL_RenderGeometry(renderer, texture, vertices.data(),
                               static_cast<int>(vertices.size()), nullptr, 0),
            0);
  SDL_RenderFlush(renderer);
  SDL_DestroyRenderer(renderer);
  SDL_FreeSurface(surface);
  return pixels[0].r - 1;
}

SDL_Vertex textured(float x, float y, float u, float v = 0) {
  return {{x, y}, {255, 255, 255, 255}, {u, v}};
}

TEST(DirectSdl, TakesAnotherTexelThanTheNearest) {
  SEEN_ON("2.26.5", version());
  // Halfway from u = 1 to u = 0.25 is 1.25 texels of two.
  EXPECT_EQ(
      texel_at_origin({textured(1, 0, 0), textured(0, 0, 1), textured(1, 1, 0.25F)}, 2, nullptr),
      0);
}

TEST(DirectSdl, ChangesTheTexelsOfAScaledRectangleUnderAClipRectangle) {
  SEEN_ON("2.26.5", version());
  const std::vector quad{textured(0, 0, 0), textured(0, 2, 0, 1), textured(2, 2, 1, 1),
                         textured(0, 0, 0), textured(2, 2, 1, 1), textured(2, 0, 1)};
  const SDL_Rect first_pixel{0, 0, 1, 1};
  EXPECT_EQ(texel_at_origin(quad, 3, nullptr), 0);
  EXPECT_EQ(texel_at_origin(quad, 3, &first_pixel), 1);
}

TEST(DirectSdl, TakesAQuadForARectangleWhenBothHalvesComeInOneCall) {
  SEEN_ON("2.26.5", version());
  EXPECT_TRUE(draws_middle(false));
  EXPECT_FALSE(draws_middle(true));
}

TEST(DirectSdl, LosesATriangleWhoseDoubledAreaInHalfPixelsOutgrows31Bits) {
  SEEN_ON("2.26.5", version());
  const auto around = [](double r) { return Corners{{{-r, -r}, {r, -r}, {0, r}}}; };
  EXPECT_TRUE(draws_origin(around(11585)));
  EXPECT_FALSE(draws_origin(around(11586)));
  EXPECT_FALSE(draws_origin({{{0, -6218}, {-13566, 13568}, {13568, 13568}}}));
}

}  // namespace
