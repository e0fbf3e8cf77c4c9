#include <rastercheck/verdict.hpp>

namespace rastercheck {

std::string_view name_of(Defect defect) {
  constexpr std::array names{"missing", "extra", "doubled",    "miscolored",
                             "crash",   "hang",  "stray-write"};
  return names[static_cast<int>(defect)];
}

}  // namespace rastercheck
