#include "run/baseline_file.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <charconv>
#include <set>

#include "run/symptom.hpp"
#include "support/text.hpp"

namespace rastercheck::internal {
namespace {

constexpr std::string_view baseline_header = "rastercheck-baseline";
constexpr int baseline_version = 2;

/// The line after its keyword, with any `#` that it holds.
std::string_view after_keyword(const LineReader& in) {
  return trim(trim(in.line()).substr(in.words()[0].size()));
}

/// `text` starts after a backslash, and is moved past the escape.
char take_escape(const LineReader& in, std::string_view& text) {
  if (text.starts_with('"') || text.starts_with('\\')) {
    const char c = text[0];
    text.remove_prefix(1);
    return c;
  }
  std::uint8_t byte = 0;
  if (text.size() < 3 || text[0] != 'x' ||
      std::from_chars(text.data() + 1, text.data() + 3, byte, 16).ptr != text.data() + 3) {
    in.fail(R"(a backslash between quotes must start \\, \" or \xNN)");
  }
  text.remove_prefix(3);
  return static_cast<char>(byte);
}

/// `text` starts after the opening quote.
std::string quoted_subject(const LineReader& in, std::string_view text) {
  std::string name;
  while (!text.starts_with('"')) {
    if (text.empty()) in.fail("the subject's name has no closing quote");
    const char c = text[0];
    text.remove_prefix(1);
    name += c == '\\' ? take_escape(in, text) : c;
  }
  text = trim(text.substr(1));
  if (!text.empty() && text[0] != '#') {
    in.fail(fmt::format("unexpected {} after the subject's name", excerpt(text)));
  }
  return name;
}

std::string parse_subject_name(const LineReader& in) {
  if (in.words().size() < 2) in.fail("the subject's name is missing");
  const std::string_view text = after_keyword(in);
  if (text.starts_with('"')) return quoted_subject(in, text.substr(1));
  const std::string_view bare = trim(text.substr(0, std::min(text.find(" #"), text.find("\t#"))));
  if (bare.starts_with("“") || printable(bare) != bare) {
    in.fail(
        fmt::format("cannot be sure of the name {}; use UTF-8 and straight quotes", excerpt(bare)));
  }
  return std::string(bare);
}

/// The names of properties, causes or symptoms that follow the keyword.
std::vector<std::string> parse_listed_names(const LineReader& in, std::string_view what) {
  if (in.words().size() < 2) in.fail(fmt::format("the {}'s name is missing", what));
  std::vector<std::string> names;
  for (const std::string_view word : std::span(in.words()).subspan(1)) {
    std::ranges::replace(names.emplace_back(lowercase(word)), '_', '-');
    if (names.back().find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789-") !=
        std::string::npos) {
      in.fail(fmt::format("{} is not the name of a {}", excerpt(word), what));
    }
  }
  return names;
}

std::string parse_property_name(const LineReader& in) {
  if (in.words().size() > 2) {
    in.fail(fmt::format("unexpected {}; a reason goes on a line of its own, after 'reason'",
                        excerpt(in.words()[2])));
  }
  return parse_listed_names(in, "property")[0];
}

void parse_detail(const LineReader& in, std::string_view keyword, KnownFailure& entry) {
  if (keyword == "cause") {
    std::ranges::move(parse_listed_names(in, "cause"), std::back_inserter(entry.causes));
  } else if (keyword == "symptom") {
    const std::vector<std::string> known = all_symptoms();
    for (std::string& name : parse_listed_names(in, "symptom")) {
      if (std::ranges::count(known, name) == 0)
        in.fail(
            fmt::format("unknown symptom {}; expected {}", excerpt(name), fmt::join(known, ", ")));
      entry.symptoms.push_back(std::move(name));
    }
  } else if (const std::string_view text = after_keyword(in); !text.empty()) {
    if (printable(text) != text) in.fail("the reason is not plain text; save the file as UTF-8");
    entry.reason += fmt::format("{}{}", entry.reason.empty() ? "" : "\n", text);
  }
}

std::string format_subject_name(std::string_view name) {
  if (shell_quote(name) == name) return std::string(name);
  // Decoding would drop a byte-order mark and turn a no-break space into a space.
  const bool is_readable = printable(name) == name && name.find("\u00A0") == std::string::npos &&
                           name.find("\uFEFF") == std::string::npos;
  std::string text = "\"";
  for (const char c : name) {
    const auto byte = static_cast<unsigned char>(c);
    if (byte < ' ' || (byte > '~' && !is_readable)) {
      text += fmt::format("\\x{:02x}", byte);
    } else {
      text += fmt::format("{}{}", c == '"' || c == '\\' ? "\\" : "", c);
    }
  }
  return text + '"';
}

}  // namespace

Baseline parse_baseline(std::string_view text, std::string_view name) {
  // Each entry holds its subject's name, so these bound the memory.
  constexpr std::size_t most_entries = 100'000;
  constexpr std::size_t longest_name = 8192;
  LineReader in(text, name);
  in.expect_header(baseline_header, baseline_version);
  Baseline baseline;
  std::set<std::pair<std::string, std::string>> seen;
  std::optional<std::string> subject;
  bool in_entry = false;
  while (in.next()) {
    const std::string keyword = lowercase(in.words()[0]);
    if (keyword == "subject") {
      subject = parse_subject_name(in);
      if (subject->size() > longest_name) {
        in.fail(fmt::format("the name is over the limit of {} bytes", longest_name));
      }
      in_entry = false;
    } else if (keyword == "property") {
      if (!subject) in.fail("a property must come after a 'subject NAME' line");
      if (baseline.size() == most_entries) {
        in.fail(fmt::format("the baseline is over the limit of {} entries", most_entries));
      }
      const std::string property = parse_property_name(in);
      if (!seen.emplace(*subject, property).second) {
        in.fail(fmt::format("{} is listed twice for {}", property, excerpt(*subject)));
      }
      baseline.push_back({*subject, property});
      in_entry = true;
    } else if (keyword == "symptom" || keyword == "cause" || keyword == "reason") {
      if (!in_entry) in.fail(fmt::format("a {} must come after a 'property NAME' line", keyword));
      parse_detail(in, keyword, baseline.back());
    } else {
      in.fail(
          fmt::format("unknown keyword {}; expected subject, property, symptom, cause or reason",
                      excerpt(in.words()[0])));
    }
  }
  return baseline;
}

std::string format_baseline(const Baseline& baseline) {
  std::string text = fmt::format("{} {}\n", baseline_header, baseline_version);
  const std::string* subject = nullptr;
  for (const KnownFailure& entry : baseline) {
    if (subject == nullptr || *subject != entry.subject) {
      text += fmt::format("\nsubject {}\n", format_subject_name(entry.subject));
    }
    subject = &entry.subject;
    text += fmt::format("  property {}\n", entry.property);
    if (!entry.symptoms.empty())
      text += fmt::format("    symptom {}\n", fmt::join(entry.symptoms, " "));
    if (!entry.causes.empty()) text += fmt::format("    cause {}\n", fmt::join(entry.causes, " "));
    for (std::string_view rest = entry.reason; !rest.empty();) {
      const std::string_view line = rest.substr(0, rest.find('\n'));
      text += fmt::format("    reason {}\n", line);
      rest.remove_prefix(std::min(line.size() + 1, rest.size()));
    }
  }
  return text;
}

}  // namespace rastercheck::internal
