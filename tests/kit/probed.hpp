// Checking a subject of tests/subjects, and what probing found of it.
#pragma once

#include <gtest/gtest.h>

#include "kit/command.hpp"
#include "kit/paths.hpp"
#include "support/text.hpp"

namespace rastercheck::internal {

inline std::string test_subject(const char* file) {
  return shell_quote((source_folder() / "tests/subjects" / file).string());
}

/// `probed` is words such as `depth-bits=24`.
inline void expect_probed(const Workspace& here, const std::string& probed) {
  const auto subject = here.results()["subjects"][0];
  for (const std::string_view word : split_words(probed)) {
    const std::string key(word.substr(0, word.find('=')));
    EXPECT_EQ(key + "=" + subject["contract"].value(key, ""), word);
    EXPECT_EQ(subject["contract_sources"].value(key, ""), "probed") << key;
  }
}

}  // namespace rastercheck::internal
