#include "subject/sanitizer_report.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <charconv>

#include "support/text.hpp"

namespace rastercheck::internal {
namespace {

/// Empty if there is no such mark.
std::string_view text_after(std::string_view line, std::string_view mark) {
  const std::size_t at = line.find(mark);
  return at == std::string_view::npos ? "" : line.substr(at + mark.size());
}

std::string_view text_before(std::string_view line, std::string_view mark) {
  return line.substr(0, line.find(mark));
}

std::uint64_t leading_hexadecimal(std::string_view text) {
  std::uint64_t value = 0;
  std::from_chars(text.data(), text.data() + text.size(), value, 16);
  return value;
}

std::string without_addresses(std::string_view text) {
  std::string result = printable(text);
  for (std::size_t at = 0; (at = result.find("0x", at)) != std::string::npos;) {
    at += 2;
    result.replace(at, result.find_first_not_of("0123456789abcdef", at) - at, "...");
  }
  return result;
}

/// From "heap-buffer-overflow on address 0x602000000011 at pc ..." and its like.
SanitizerReport address_report(std::string_view headline) {
  constexpr std::array<std::pair<std::string_view, std::string_view>, 7> signals{
      {{"SEGV", "segmentation fault"},
       {"BUS", "bus error"},
       {"FPE", "arithmetic exception"},
       {"ILL", "illegal instruction"},
       {"TRAP", "trap"},
       {"ABRT", "aborted"},
       {"stack-overflow", "stack overflow"}}};
  std::string_view kind = headline;
  for (const std::string_view mark : {" on ", ":", " (", " 0x"}) kind = text_before(kind, mark);
  SanitizerReport report{printable(kind)};
  for (const auto& [name, words] : signals) {
    if (kind == name) report = {std::string(words), true};
  }
  // The last is what the one poisoned pixel after a canvas of odd size is taken for.
  if (kind == "SEGV" || kind == "use-after-poison" || kind == "unknown-crash")
    report.address = leading_hexadecimal(text_after(headline, "address 0x"));
  return report;
}

/// What a later line of an address report adds to its message, if anything.
std::string detail_in(std::string_view line) {
  if (line.starts_with("READ of size ") || line.starts_with("WRITE of size "))
    return ": " + lowercase(text_before(line, " at "));
  if (line.ends_with("caused by a READ memory access.")) return " on a read";
  if (line.ends_with("caused by a WRITE memory access.")) return " on a write";
  if (line.ends_with("address points to the zero page.")) return " through a null pointer";
  const std::string_view place = text_before(text_after(line, " is located "), " [0x");
  return place.ends_with("-byte region") ? fmt::format(", {}", place) : "";
}

}  // namespace

void ReportReader::read(std::string_view line) {
  has_begun_ = has_begun_ || line.ends_with("Sanitizer:DEADLYSIGNAL") ||
               line == std::string(65, '=');  // The rule above a report.
  if (const auto message = text_after(line, ": runtime error: "); !message.empty()) {
    begin({without_addresses(message)});
  } else if (const auto headline = text_after(line, "==ERROR: AddressSanitizer: ");
             !headline.empty()) {
    begin(address_report(headline));
  } else if (line.starts_with("SUMMARY: ")) {
    place_ = Place::outside;
  } else if (place_ != Place::outside && line.starts_with("    #")) {
    read_frame(line);
  } else if (place_ != Place::outside) {
    // Any later stack tells where the memory was allocated or freed.
    if (place_ == Place::in_stack) place_ = Place::after_stack;
    reports_.back().message += printable(detail_in(line));
  }
}

void ReportReader::begin(SanitizerReport report) {
  constexpr std::size_t most_reports = 1000;
  has_begun_ = true;
  if (reports_.size() == most_reports) reports_.pop_back();
  reports_.push_back(std::move(report));
  place_ = Place::before_stack;
}

void ReportReader::read_frame(std::string_view line) {
  if (place_ == Place::after_stack) return;
  place_ = Place::in_stack;
  constexpr std::size_t most_frames = 16;
  std::vector<std::uint64_t>& frames = reports_.back().frames;
  const std::string_view offset = text_after(line, "/" + library_ + "+0x");
  if (!offset.empty() && frames.size() < most_frames) frames.push_back(leading_hexadecimal(offset));
}

}  // namespace rastercheck::internal
