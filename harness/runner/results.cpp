#include "runner/results.hpp"

#include <algorithm>

namespace rastercheck {

std::string_view name_of(Status status) {
  constexpr std::array names{"pass", "fail", "skip"};
  return names[static_cast<int>(status)];
}

void Tally::add(const Tally& more) {
  cases += more.cases;
  triangles += more.triangles;
  ties += more.ties;
  for (const auto& [family, count] : more.families) families[family] += count;
}

bool Results::any_failed() const {
  return std::ranges::any_of(subjects, [](const SubjectResult& subject) {
    return std::ranges::count(subject.properties, Status::fail, &PropertyResult::status) > 0;
  });
}

std::string_view version() { return RASTERCHECK_VERSION; }

}  // namespace rastercheck
