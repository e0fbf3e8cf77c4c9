#include "subject/guarded_canvas.hpp"

#include <fmt/format.h>
#include <rastercheck/error.hpp>

#include <algorithm>
#include <bit>
#include <cstring>

#include "subject/heartbeat.hpp"
#include "subject/scan.hpp"
#include "support/os/memory.hpp"

namespace rastercheck::internal {
namespace {

/// Any 32-bit pixel index from the canvas lands in the guard, and never in the harness's memory.
constexpr std::size_t widest_guard = std::size_t{1} << 34;
constexpr std::size_t narrowest_guard = std::size_t{1} << 27;

}  // namespace

std::string describe_offset(std::ptrdiff_t bytes, int pitch, bool is_rgba) {
  const std::ptrdiff_t row = bytes >= 0 ? bytes / pitch : -((pitch - 1 - bytes) / pitch);
  const std::ptrdiff_t column = bytes - row * pitch;
  return is_rgba ? fmt::format("pixels[{}] (row {}, column {})", bytes >> 2, row, column >> 2)
                 : fmt::format("memory[{}] (row {}, byte {})", bytes, row, column);
}

std::optional<std::string> describe_stray_touch(std::uintptr_t address,
                                                const Heartbeat& heartbeat) {
  const auto offset = static_cast<std::ptrdiff_t>(address - heartbeat.canvas_address);
  if (address == 0 || static_cast<std::uintptr_t>(std::abs(offset)) >= heartbeat.guard_bytes)
    return std::nullopt;
  return fmt::format("touched {}, outside the canvas",
                     describe_offset(offset, heartbeat.pitch, heartbeat.is_rgba));
}

GuardedCanvas::GuardedCanvas(Color background, PixelLayout layout, bool sanitized)
    : layout_(layout), background_(layout.pattern_of(background)), sanitized_(sanitized) {
  for (guard_bytes_ = widest_guard; guard_bytes_ >= narrowest_guard; guard_bytes_ /= 2) {
    reservation_ = reserve_addresses(2 * guard_bytes_);
    if (!reservation_) continue;  // Address space may be limited.
    end_ = reinterpret_cast<std::uint32_t*>(reservation_.get() + guard_bytes_);
    return;
  }
  current_heartbeat()->memory.blame_for_exhaustion();
  throw Error("cannot reserve address space for a canvas");
}

void GuardedCanvas::resize(Size size, int padding) {
  const int stride = size.width + padding;
  const int pitch = layout_.bytes_of(stride);
  words_ = (Size{pitch, size.height}.area() + 3) / 4;

  // Small canvases share one layout, which spares a system call for each.
  const std::size_t granule = std::max<std::size_t>(8192, page_bytes() / sizeof(Color));
  const std::size_t needed = (words_ + granule - 1) / granule * granule;
  if (needed != open_words_) {
    const auto [less, more] = std::minmax(needed, open_words_);
    if (needed * sizeof(Color) > guard_bytes_ ||
        !set_accessible(end_ - more, (more - less) * sizeof(Color), needed > open_words_)) {
      current_heartbeat()->memory.blame_for_exhaustion();
      throw Error(fmt::format("not enough memory for a {}x{} canvas", size.width, size.height));
    }
    open_words_ = needed;
  }
  if (needed > blank_words_) {
    std::fill(end_ - needed, end_ - blank_words_, background_);
    blank_words_ = needed;
  }
  // AddressSanitizer can poison the end of an aligned 8 bytes, but not their start alone.
  first_ = end_ - words_ - (sanitized_ ? words_ % 2 : 0);
  counts_.assign(Size{stride, size.height}.area(), 0);
  const bool is_rgba = layout_.format == PixelFormat::rgba8;
  view_ = {.width = size.width,
           .height = size.height,
           .stride = stride,
           .pixels = is_rgba ? reinterpret_cast<Color*>(first_) : nullptr,
           .write_counts = counts_.data(),
           .abi_version = RASTERCHECK_ABI_VERSION,
           .memory = first_,
           .pitch = pitch,
           .pixel_format = static_cast<std::uint32_t>(layout_.format)};
  announce();
}

void GuardedCanvas::forget_counts(std::span<const Span> spans) {
  for (const Span& span : spans) {
    std::fill_n(&counts_[static_cast<std::size_t>(span.y) * view_.stride + span.begin],
                span.end - span.begin, 0);
  }
}

void GuardedCanvas::announce() const {
  Heartbeat& heartbeat = *current_heartbeat();
  heartbeat.canvas_address.store(reinterpret_cast<std::uintptr_t>(first_),
                                 std::memory_order_relaxed);
  heartbeat.guard_bytes.store(guard_bytes_, std::memory_order_relaxed);
  heartbeat.pitch.store(view_.pitch, std::memory_order_relaxed);
  heartbeat.is_rgba.store(view_.pixels != nullptr, std::memory_order_relaxed);
}

void GuardedCanvas::poison_margins(bool poisoned) const {
  if (!sanitized_) return;
  const std::uint32_t* front = end_ - open_words_;
  const std::uint32_t* back = first_ + words_;
  set_poisoned(front, (first_ - front) * sizeof(Color), poisoned);
  set_poisoned(back, (end_ - back) * sizeof(Color), poisoned);
}

int GuardedCanvas::run_length(std::size_t at, int most) const {
  // Looking past the end of a short row keeps to whole vectors.
  const std::size_t ahead = std::min<std::size_t>(most + 15, words_ - at);
  return std::min(most, static_cast<int>(count_alike<false>(first_ + at, ahead, background_)));
}

void GuardedCanvas::take(Span span, bool colors, Fragments& out) {
  const std::size_t row = static_cast<std::size_t>(span.y) * view_.stride;
  if (colors) {
    const Color* pixels = view_.pixels + row;
    out.colors.insert(out.colors.end(), pixels + span.begin, pixels + span.end);
  }
  take_counts(span, out);
}

void GuardedCanvas::take_counts(Span span, Fragments& out) {
  const std::size_t row = static_cast<std::size_t>(span.y) * view_.stride;
  out.spans.push_back(span);
  const std::span counts(&counts_[row + span.begin], span.end - span.begin);
  std::uint8_t any = 0;
  for (const std::uint8_t count : counts) any |= count;
  for (int x = span.begin; any > 1 && x < span.end; ++x) {
    if (counts_[row + x] > 1) out.repeated.push_back({x, span.y});
  }
  std::ranges::fill(counts, 0);
}

std::uint8_t GuardedCanvas::blank_byte(std::size_t offset) const {
  return std::bit_cast<std::array<std::uint8_t, 4>>(background_)[offset % 4];
}

/// Its bytes before `first` are blank. Returns the byte that holds a write after its last pixel.
std::optional<int> GuardedCanvas::take_packed_row(int y, int first, bool colors, Fragments& out) {
  const std::size_t start = static_cast<std::size_t>(y) * view_.pitch;
  const auto* row = static_cast<std::uint8_t*>(view_.memory) + start;
  const auto pattern = std::bit_cast<std::array<std::uint8_t, 4>>(background_);
  const std::uint32_t blank = layout_.value_at(pattern.data(), 0);
  const int bits = layout_.bits();
  const int slots = view_.pitch * 8 / bits;
  for (int x = first * 8 / bits; x < slots; ++x) {
    if (layout_.value_at(row, x) == blank) continue;
    if (x >= view_.width) return x * bits / 8;
    const int begin = x;
    for (; x < view_.width && layout_.value_at(row, x) != blank; ++x) {
      if (colors) out.colors.push_back(layout_.color_of_value(layout_.value_at(row, x)));
    }
    take_counts({y, begin, x--}, out);
    if (is_blank(start + (x + 1) * bits / 8, start + view_.pitch)) break;
  }
  return std::nullopt;
}

bool GuardedCanvas::is_blank(std::size_t begin, std::size_t end) const {
  const auto* bytes = static_cast<std::uint8_t*>(view_.memory);
  for (std::size_t at = begin; at < end; ++at) {
    if (at % 4 == 0) at += 4 * count_equal(first_ + at / 4, (end - at) / 4, background_);
    if (at < end && bytes[at] != blank_byte(at)) return false;
  }
  return true;
}

std::optional<std::ptrdiff_t> GuardedCanvas::collect_packed(int top, int bottom, bool colors,
                                                            Fragments& out) {
  std::optional<std::ptrdiff_t> stray;
  auto* bytes = static_cast<std::uint8_t*>(view_.memory);
  const auto pitch = static_cast<std::size_t>(view_.pitch);
  const std::size_t last = (bottom * pitch + 3) / 4;
  for (std::size_t word = top * pitch / 4;
       word < last && (word += count_equal(first_ + word, last - word, background_)) < last;) {
    std::size_t at = 4 * word;
    while (bytes[at] == blank_byte(at)) ++at;
    const auto y = static_cast<int>(at / pitch);
    const auto first = static_cast<int>(at % pitch);
    const auto after = y < view_.height ? take_packed_row(y, first, colors, out) : first;
    if (after && !stray) stray = y * pitch + *after;
    const std::size_t end = std::min((y + 1) * pitch, 4 * words_);
    for (; at < end && at % 4 != 0; ++at) bytes[at] = blank_byte(at);
    std::fill(first_ + at / 4, first_ + end / 4, background_);
    for (at = std::max(at, end / 4 * 4); at < end; ++at) bytes[at] = blank_byte(at);
    word = end / 4;
  }
  out.close_layer();
  return stray;
}

std::optional<std::ptrdiff_t> GuardedCanvas::collect(bool colors, Fragments& out) {
  if (view_.pixels == nullptr) return collect_packed(0, view_.height, colors, out);
  std::optional<std::ptrdiff_t> stray;
  const std::size_t count = counts_.size();
  std::size_t row_start = 0;
  int y = 0;
  for (std::size_t at = 0; (at += count_equal(first_ + at, count - at, background_)) < count;) {
    for (; at >= row_start + view_.stride; row_start += view_.stride) ++y;
    const int begin = static_cast<int>(at - row_start);
    int length = 1;
    if (begin < view_.width) {
      length = run_length(at, view_.width - begin);
      take({y, begin, begin + length}, colors, out);
    } else if (!stray) {
      stray = 4 * at;
    }
    std::fill_n(first_ + at, length, background_);
    at += length;
  }
  out.close_layer();
  return stray;
}

std::optional<std::ptrdiff_t> GuardedCanvas::collect_near(Rect window, bool colors,
                                                          Fragments& out) {
  if (view_.pixels == nullptr)
    return collect_packed(window.y, window.y + window.height, colors, out);
  const int end = window.x + window.width;
  for (int y = window.y; y < window.y + window.height; ++y) {
    std::uint32_t* row = first_ + static_cast<std::size_t>(y) * view_.stride;
    const std::size_t left = first_ + words_ - row;
    const auto blanks_from = [&](int x) {
      return static_cast<int>(
          count_equal(row + x, std::min<std::size_t>(end + 15, left) - x, background_));
    };
    for (int x = window.x; (x += blanks_from(x)) < end;) {
      const int length = run_length(row + x - first_, end - x);
      take({y, x, x + length}, colors, out);
      std::fill_n(row + x, length, background_);
      x += length;
    }
  }
  out.close_layer();
  return std::nullopt;
}

bool GuardedCanvas::is_blank_near(Rect window) const {
  if (view_.pixels == nullptr) {
    // Whole rows are taken, and a word may reach into the next four.
    const auto start_of = [&](int row) {
      return static_cast<std::size_t>(std::clamp(row, 0, view_.height)) * view_.pitch;
    };
    return is_blank(start_of(window.y - 4), start_of(window.y + window.height + 4));
  }
  for (int y = window.y; y < window.y + window.height; ++y) {
    const std::uint32_t* row = first_ + static_cast<std::size_t>(y) * view_.stride + window.x;
    if (!all_equal(row, window.width, background_)) return false;
  }
  return true;
}

std::optional<std::ptrdiff_t> GuardedCanvas::check_front() {
  std::uint32_t* front = end_ - open_words_;
  if (all_equal(front, first_ - front, background_)) return std::nullopt;
  std::uint32_t* written = front + count_equal(front, first_ - front, background_);
  std::ptrdiff_t byte = 0;
  while (reinterpret_cast<std::uint8_t*>(written)[byte] == blank_byte(byte)) ++byte;
  std::fill(written, first_, background_);
  return 4 * (written - first_) + byte;
}

}  // namespace rastercheck::internal
