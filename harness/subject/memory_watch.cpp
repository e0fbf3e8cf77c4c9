#include "subject/memory_watch.hpp"

#include <fmt/format.h>

#include "subject/subject.hpp"

namespace rastercheck::internal {

bool SteadyGrowth::sample(std::uint64_t amount) {
  if (amount <= peak_) return false;
  std::uint64_t rise = peak_ == 0 ? 0 : amount - peak_;
  peak_ = amount;
  for (std::uint64_t& large : largest_rises_) {
    if (rise > large) std::swap(rise, large);
  }
  bytes_ += rise;
  return true;
}

std::uint64_t MemoryWatch::allowed(std::uint64_t pixels) const {
  // The harness's two canvases with their counts take 10, and what is read back from them 8. The
  // rest is room for the subject's own colour and depth buffers.
  constexpr std::uint64_t bytes_per_pixel = 32;
  return (static_cast<std::uint64_t>(limit_) << 20) + bytes_per_pixel * pixels;
}

void MemoryWatch::sample(MemoryUse use) {
  const bool more_allocated = allocated_.sample(use.allocated);
  const bool more_resident = resident_.sample(use.resident);
  // A sample costs as much as a few small triangles, so they are rare while nothing grows.
  constexpr int longest_interval = 64;
  interval_ = more_allocated || more_resident ? 1 : std::min(2 * interval_, longest_interval);
  calls_to_sample_ = interval_;
  // Once malloc fails, the subject's crash would hide the reason.
  constexpr std::uint64_t hardly_any = 16 << 20;
  if (more_allocated && use.room < hardly_any) blame_for_exhaustion();
  if (growth() - forgiven_ <= allowed(largest_canvas_)) return;
  throw SubjectFault(FaultKind::crash,
                     fmt::format("was stopped because its memory grows from call to call, by over "
                                 "{} MiB in all. If it levels off later, raise --max-growth",
                                 limit_));
}

void MemoryWatch::blame_for_exhaustion() const {
  constexpr std::uint64_t more_than_the_harness_takes = 16 << 20;
  if (growth() < more_than_the_harness_takes) return;
  throw SubjectFault(FaultKind::crash,
                     "was stopped because its memory grows from call to call until none is left");
}

bool is_about_growth(std::string_view message) {
  return message.find("memory grows") != std::string_view::npos;
}

}  // namespace rastercheck::internal
