// The memory that a plug-in draws on. The last row ends where unreadable pages begin, and
// everything readable around the rows holds a background colour that is checked after each call.
#pragma once

#include "core/fragments.hpp"
#include "subject/heartbeat.hpp"
#include "subject/pixel_layout.hpp"

#include <optional>

namespace rastercheck::internal {

/// "pixels[-5] (row -1, column 3)" for the byte this far from the first, or in other formats than
/// rgba8, "memory[-5] (row -1, byte 3)".
std::string describe_offset(std::ptrdiff_t bytes, int pitch, bool is_rgba);

/// "touched pixels[-5] ..., outside the canvas", if a fault at this address was in the guards.
std::optional<std::string> describe_stray_touch(std::uintptr_t address, const Heartbeat& heartbeat);

class GuardedCanvas {
 public:
  /// With `sanitized`, AddressSanitizer can be told of the readable memory around the rows.
  GuardedCanvas(Color background, PixelLayout layout, bool sanitized);
  GuardedCanvas(const GuardedCanvas&) = delete;
  GuardedCanvas& operator=(const GuardedCanvas&) = delete;

  /// Lays out a blank canvas.
  void resize(Size size, int padding);

  /// Makes this the canvas by which a crash's address is described, as resize() does.
  void announce() const;

  void forget_counts(std::span<const Span> spans);

  [[nodiscard]] rastercheck_canvas view() const { return view_; }

  /// For the length of a call, makes an access before or after the rows a report, if `sanitized`.
  void poison_margins(bool poisoned) const;

  /// Appends what was drawn as one layer and blanks it. Returns the byte of a write between rows.
  std::optional<std::ptrdiff_t> collect(bool colors, Fragments& out);

  /// The same, but it may leave what is outside the window.
  std::optional<std::ptrdiff_t> collect_near(Rect window, bool colors, Fragments& out);

  /// Whether nothing is drawn that collect_near() could take.
  [[nodiscard]] bool is_blank_near(Rect window) const;

  /// Blanks the memory before the first row. Returns the byte of a write there.
  std::optional<std::ptrdiff_t> check_front();

 private:
  [[nodiscard]] int run_length(std::size_t at, int most) const;
  void take(Span span, bool colors, Fragments& out);
  void take_counts(Span span, Fragments& out);
  std::optional<std::ptrdiff_t> collect_packed(int top, int bottom, bool colors, Fragments& out);
  std::optional<int> take_packed_row(int y, int first, bool colors, Fragments& out);
  [[nodiscard]] bool is_blank(std::size_t begin, std::size_t end) const;
  [[nodiscard]] std::uint8_t blank_byte(std::size_t offset) const;

  PixelLayout layout_;
  std::uint32_t background_;
  bool sanitized_;
  std::size_t guard_bytes_ = 0;
  std::shared_ptr<std::byte> reservation_;
  std::uint32_t* end_ = nullptr;
  std::size_t words_ = 0;        ///< That hold the rows.
  std::size_t open_words_ = 0;   ///< Readable, before end_.
  std::size_t blank_words_ = 0;  ///< Ever filled with the background, before end_.
  std::uint32_t* first_ = nullptr;
  std::vector<std::uint8_t> counts_;
  rastercheck_canvas view_{};
};

}  // namespace rastercheck::internal
