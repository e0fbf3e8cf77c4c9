#include "core/case_fields.hpp"

#include <algorithm>
#include <cmath>

namespace rastercheck::internal {

std::vector<float> simpler_numbers(float value) {
  std::vector<float> simpler{0};
  for (const int bits : {0, 1, 2, 3, 4, 6, 8, 12, 16})
    simpler.push_back(std::ldexp(std::round(std::ldexp(value, bits)), -bits) + 0.0F);
  return simpler;
}

std::vector<Uv> simpler_uvs(Uv uv) {
  std::vector<Uv> simpler;
  for (const float u : simpler_numbers(uv.u)) simpler.push_back({u, uv.v});
  for (const float v : simpler_numbers(uv.v)) simpler.push_back({uv.u, v});
  simpler.insert(simpler.end(), {{uv.u / 2, uv.v}, {uv.u, uv.v / 2}});
  return simpler;
}

int number_cost(float value) {
  if (value == 0) return 0;
  int digits = 2 * std::max(std::ilogb(value) + 1, 0) + (value < 0 ? 2 : 1);
  int fraction = 0;
  while (std::fmod(value, std::ldexp(1.0, -fraction)) != 0 && std::isfinite(value)) ++fraction;
  return digits + fraction;
}

}  // namespace rastercheck::internal
