// Calling a subject on the terms that it declares, or that the user sets for it.
#pragma once

#include "core/contract/settings.hpp"
#include "core/contract/terms.hpp"
#include "subject/subject.hpp"

namespace rastercheck::internal {

/// The subject's declaration, under what the user has set. Throws an Error if they do not go
/// together.
Settings known_settings(const SubjectInfo& info, std::string_view name, const Settings& user);

/// The same from two texts. A mistake in them is left for known_settings to report.
Contract terms_of(std::string_view declared, std::string_view set);

/// Draws on a larger canvas, and returns the part of it that is the scene's.
Fragments draw_in_corner(Subject& subject, const Case& scene, Size canvas, YAxis y_axis,
                         DrawOptions options);

/// Sees to it that the subject gets no other size than a fixed one, and no padding if it has none.
std::unique_ptr<Subject> on_own_canvas(std::unique_ptr<Subject> subject, const Contract& terms);

/// Throws an Error unless the subject lists every feature that the scene uses.
void expect_features(const Case& scene, const Contract& terms);

}  // namespace rastercheck::internal
