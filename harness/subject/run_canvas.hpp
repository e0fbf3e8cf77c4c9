// Turns a program's runs, in any order and overlapping, into layers.
// Time follows the pixels drawn, and no number of runs takes more memory than the canvas.
#pragma once

#include "subject/protocol_reply.hpp"

namespace rastercheck::internal {

class RunCanvas {
 public:
  /// With more than one sample it keeps only masks, and otherwise only pixels.
  explicit RunCanvas(Size size, int samples = 1)
      : size_(size), samples_(samples), rows_(size.height) {}

  /// As with rastercheck_put, writes are counted and those off the canvas are ignored.
  void paint(const protocol::Run& run);

  /// Appends what was painted as one layer and blanks it.
  void collect(bool colors, Fragments& out);

 private:
  struct Cell {
    Color color{};
    std::uint8_t writes = 0;  ///< 2 stands for any more than 1.
  };
  struct Row {
    std::vector<Cell> cells;  ///< Empty until it is first painted.
    int begin = 0;            ///< Of the part that holds all the painted cells.
    int end = 0;
  };

  void ignore(std::int64_t x, std::int64_t y, std::int64_t count);
  void collect_row(int y, bool colors, Fragments& out);

  Size size_;
  int samples_;
  std::vector<Row> rows_;
  std::vector<int> painted_rows_;
  std::uint64_t puts_off_canvas_ = 0;
  Pixel last_off_canvas_;
};

}  // namespace rastercheck::internal
