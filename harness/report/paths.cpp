#include "report/paths.hpp"

#include <fmt/format.h>
#include <zlib.h>

#include <algorithm>

#include "support/text.hpp"

namespace rastercheck::internal {
namespace {

bool is_slug_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= '0' && c <= '9') || c == '_'; }

/// A subject's folder lies beside the reports, so it must not take the name of one.
bool looks_like_a_report(std::string_view name) {
  constexpr std::array endings{".json", ".html", ".xml", ".md"};
  return std::ranges::any_of(endings, [&](const char* ending) { return name.ends_with(ending); });
}

}  // namespace

std::string slug_of(std::string_view name) {
  constexpr std::size_t longest = 32;
  std::string slug;
  for (const char c : lowercase(name.substr(name.rfind('/') + 1))) {
    if (is_slug_letter(c)) {
      slug += c;
    } else if (!slug.empty() && is_slug_letter(slug.back())) {
      slug += c == '.' ? '.' : '-';
    }
  }
  slug.resize(std::min(slug.size(), longest));
  while (!slug.empty() && !is_slug_letter(slug.back())) slug.pop_back();
  if (!slug.empty() && slug == name && !looks_like_a_report(slug)) return slug;
  return fmt::format("{}-{:08x}", slug.empty() ? "subject" : slug,
                     crc32_z(0, reinterpret_cast<const Bytef*>(name.data()), name.size()));
}

std::vector<std::string> subject_slugs(const Results& results) {
  std::vector<std::string> slugs;
  for (const SubjectResult& subject : results.subjects) {
    const std::string stem = slug_of(subject.name);
    std::string slug = stem;
    for (int copy = 2; std::ranges::count(slugs, slug) != 0; ++copy) {
      slug = fmt::format("{}-{}", stem, copy);
    }
    slugs.push_back(slug);
  }
  return slugs;
}

FindingPaths finding_paths(std::string_view subject_slug, std::string_view property) {
  const std::string stem = fmt::format("{}/{}", subject_slug, slug_of(property));
  return {stem + ".scene", stem + ".original.scene", stem + ".png"};
}

std::string replay_command(const PropertyResult& property, const fs::path& scene) {
  if (!property.replay.ends_with(scene_placeholder)) return property.replay;
  // A path that starts with a dash would be read as an option.
  const fs::path path = scene.string().starts_with('-') ? "." / scene : scene;
  return property.replay.substr(0, property.replay.size() - scene_placeholder.size()) +
         shell_quote(path.string());
}

}  // namespace rastercheck::internal
