#include "report/groups.hpp"

#include <algorithm>

#include "judge/property.hpp"

namespace rastercheck::internal {
namespace {

bool are_one_defect(const Diagnosis& a, const Diagnosis& b) {
  return a.cause == b.cause && (a.is_known() || (!a.facts.empty() && a.facts == b.facts));
}

/// Results that depend on history make all others doubtful, and a crash is worse than any pixel.
double weight_of(const PropertyResult& result) {
  const auto known = std::ranges::find(properties(), result.name, &Property::name);
  if (known != properties().end() && known->reference == Reference::earlier_call) return 3;
  if (is_fault(result.finding->failure.defect)) return 2;
  return result.finding->rate ? result.finding->rate->share() : 0;
}

double weight_of(const FindingGroup& group) {
  double most = weight_of(*group.shown);
  for (const PropertyResult* other : group.others) most = std::max(most, weight_of(*other));
  return most;
}

}  // namespace

std::string_view FindingGroup::link() const {
  return shown->finding->diagnosis.is_known() ? "The same cause also fails"
                                              : "The same facts hold for";
}

std::vector<FindingGroup> group_findings(const SubjectResult& subject) {
  std::vector<FindingGroup> groups;
  for (const PropertyResult& property : subject.properties) {
    if (!property.finding) continue;
    const auto group = std::ranges::find_if(groups, [&](const FindingGroup& other) {
      return are_one_defect(property.finding->diagnosis, other.shown->finding->diagnosis) &&
             property.fails_the_run() == other.shown->fails_the_run();
    });
    if (group == groups.end()) {
      groups.push_back({&property, {}});
      continue;
    }
    group->others.push_back(&property);
    if (property.finding->scene.count() < group->shown->finding->scene.count()) {
      std::swap(group->shown, group->others.back());
      std::ranges::sort(group->others);
    }
  }
  std::ranges::stable_sort(groups, std::greater(),
                           [](const FindingGroup& group) { return weight_of(group); });
  return groups;
}

}  // namespace rastercheck::internal
