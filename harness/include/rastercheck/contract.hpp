// What a rasterizer promises. docs/contract.md explains each key.
#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>

namespace rastercheck {

/// `offset` is any other place, given by Contract::sample_x and sample_y.
enum class PixelCenter { half, integer, offset };

/// The first word names the axis-parallel edge that owns its samples, and the second the side on
/// which every other edge does: `top_left` keeps horizontal top edges and all left edges.
enum class FillRule {
  top_left,
  top_right,
  bottom_left,
  bottom_right,
  left_top,
  left_bottom,
  right_top,
  right_bottom,
  any,
  inclusive,
  exclusive,
};

enum class Rounding { nearest_even, half_up, half_away, floor, truncate, ceiling, nearest, any };

/// The winding that is dropped, as seen on the screen.
enum class Cull { none, cw, ccw };
enum class Shading {
  none,
  flat_first,
  flat_last,
  flat_mean,
  gouraud,
  perspective,
  flat_second,
  flat_any,
};
enum class Alpha { shaded, ignored };
enum class ColorFrom { either, snapped };
enum class Arithmetic { exact, float32 };
enum class NonFinite { untried, safe, discard };
enum class YAxis { down, up };
enum class ColorSpace { linear, srgb, gamma_2_2, gamma_2, srgb_output, gray };

/// How a channel loses bits. The first two shift it, and the next two scale it.
enum class ColorRounding { truncate, half_up, floor, nearest, dither, twice };
enum class Translation { invariant, varies };
enum class OffCanvasPuts { ignored, fault };

/// The defaults are the reference contract, under which the golden images are drawn. Later versions
/// only append fields.
struct Contract {
  PixelCenter pixel_center = PixelCenter::half;
  FillRule fill_rule = FillRule::top_left;
  std::optional<int> subpixel_bits = 8;  ///< Empty: vertices are not snapped.
  Rounding rounding = Rounding::nearest_even;
  Cull cull = Cull::none;
  Shading shading = Shading::gouraud;
  Alpha alpha = Alpha::shaded;
  Arithmetic arithmetic = Arithmetic::exact;
  ColorFrom color_from = ColorFrom::either;
  NonFinite non_finite = NonFinite::untried;
  int range = 32767;
  int max_canvas = 16384;
  int color_tolerance = 1;    ///< Of 255, from the rounded exact value.
  double edge_tolerance = 0;  ///< Pixels.
  double clip_tolerance = 0;  ///< Pixels, for triangles that leave the canvas.
  double snap_slack = 0;      ///< Subpixel steps from a tie within which either way is right.
  double effort = 1;          ///< The share of the default number of cases, for a slow subject.

  /// The author chose inclusive or exclusive edges, so what follows from them is no failure.
  bool ties_waived = false;
  /// Not even the closest convention tells where edges are, to within a pixel.
  bool samples_unknown = false;

  double sample_x = 0.5;  ///< Within the pixel, under PixelCenter::offset.
  double sample_y = 0.5;
  YAxis y_axis = YAxis::down;
  std::array<int, 4> color_bits{8, 8, 8, 8};  ///< Red, green, blue and alpha.
  ColorRounding color_rounding = ColorRounding::truncate;
  ColorSpace color_space = ColorSpace::linear;
  int vertex_error = 0;  ///< In roundings of a float as large as a coordinate plus the canvas.
  Translation translation = Translation::invariant;
  OffCanvasPuts off_canvas_puts = OffCanvasPuts::ignored;

  // How the subject is called. The types are nested, since a renderer may well have the same names.

  enum class Input { screen, clip };
  enum class ClipZ { minus_one_to_one, zero_to_one };
  enum class PixelFormat { rgba8, bgra8, rgb8, rgb565, rgb555, gray8, mono };
  enum class Stride { any, width };
  Input input = Input::screen;
  ClipZ clip_z = ClipZ::minus_one_to_one;
  PixelFormat pixel_format = PixelFormat::rgba8;
  Stride stride = Stride::any;
  std::array<int, 2> canvas{};  ///< The only width and height that it takes, or zeros.
  int max_canvas_height = 0;    ///< If not 0, max_canvas limits only the width.

  // What it does by design.

  enum class ZeroArea { nothing, line };
  enum class OffCanvas { drawn, dropped, forbidden };
  ZeroArea zero_area = ZeroArea::nothing;
  OffCanvas off_canvas = OffCanvas::drawn;
  double min_area = 0;                ///< Square pixels; a triangle of no more may be dropped.
  std::array<int, 2> max_triangle{};  ///< The largest width and height, or zeros.
  int perspective_step = 1;           ///< Pixels of a row from one division to the next.

  /// The subject is given triangles that it may drop. This is no key: each property chooses.
  bool tries_droppable = false;

  // How well probing found all this to describe the subject. None of these is a key.

  /// An experiment showed an edge where the contract puts none. It then says nothing of holes,
  /// overlaps or area.
  bool edges_differ = false;
  double edge_error = 0;       ///< How far from it, rounded up, in pixels; 1 stands for any more.
  bool is_closest = false;     ///< No convention explained the coverage; these came closest.
  bool colors_differ = false;  ///< No shading explained the colours.

  // What rastercheck_draw_call can do, and how.
  enum class Feature { depth, texture, near_clip, scissor, polygon, line, point, multisample };
  enum class DepthCompare { less, less_equal };
  enum class ConstantDepth { exact, varies };
  enum class TextureWrap { repeat, clamp, mirror, none };
  enum class TextureMapping { perspective, affine };
  enum class TextureSize { any, power_of_two };
  enum class ScissorOrigin { first_row, last_row };

  unsigned features = 0;  ///< A bit for each Feature.
  /// Under Input::screen, a call may be in clip space all the same: `input=either`.
  bool takes_clip_calls = false;
  DepthCompare depth_compare = DepthCompare::less;
  std::optional<int> depth_bits{};  ///< Empty: a float.
  ConstantDepth constant_depth = ConstantDepth::exact;
  TextureWrap texture_wrap = TextureWrap::repeat;
  TextureMapping texture_mapping = TextureMapping::perspective;
  TextureSize texture_size = TextureSize::any;
  int max_texture = 4096;
  double texel_tolerance = 0;  ///< Texels.
  ScissorOrigin scissor_origin = ScissorOrigin::first_row;

  // Lines, points and samples.
  enum class LineRule { diamond_exit, bresenham, any };
  /// Both ends move by a hair the first way, and by far less the second. `d3d` is Direct3D's rule.
  enum class DiamondTies {
    left_up,
    left_down,
    right_up,
    right_down,
    up_left,
    up_right,
    down_left,
    down_right,
    d3d,
  };
  /// Whether a line that is halfway between two pixels has taken its sideways step yet.
  enum class BresenhamTie { any, early, late };
  /// How an end comes to a whole pixel. The three before `none` may leave a choice of two.
  enum class LineRounding { floor, half_up, nearest_even, ceiling, containing, nearest, any, none };
  enum class LineEnd { open, closed };
  enum class LineTrait { same, varies };
  enum class LineShading { none, flat_first, flat_last, flat_any, gouraud };
  enum class PointShape { square, disc };
  enum class PointCenter { same, half, integer };
  enum class PointSize { any, whole };
  enum class PointClip { edges, center };

  LineRule line_rule = LineRule::diamond_exit;
  DiamondTies diamond_ties = DiamondTies::left_up;
  std::array<BresenhamTie, 8> bresenham_ties{};  ///< By octant, clockwise from the x axis.
  LineRounding line_rounding = LineRounding::none;
  LineEnd line_end = LineEnd::open;
  LineTrait line_reversal = LineTrait::varies;
  LineTrait line_crop = LineTrait::same;
  LineShading line_shading = LineShading::gouraud;
  PointShape point_shape = PointShape::square;
  FillRule point_rule = FillRule::top_left;  ///< One of the first four.
  PointCenter point_center = PointCenter::same;
  PointSize point_size = PointSize::any;
  PointClip point_clip = PointClip::edges;
  int max_point_size = 64;
  unsigned samples = 4;  ///< The sum of the counts that are offered.
  ScissorOrigin sample_origin = ScissorOrigin::first_row;

  // A trait of lines that was only probed is reported, and held to no further than it was seen.
  // None of these is a key.
  bool promises_line_reversal = false;
  bool promises_line_crop = false;
  bool promises_line_ties = false;
  bool promises_open_lines = false;

  // What probing found to be wrong even where nothing is cut. None of these is a key.
  bool scissors_differ = false;
  bool depths_differ = false;
  bool texels_differ = false;
  bool seams_differ = false;

  [[nodiscard]] constexpr bool has(Feature feature) const {
    return (features >> static_cast<int>(feature) & 1) != 0;
  }

  bool operator==(const Contract&) const = default;
};

/// Reads "key=value key=value" over the defaults. Throws an Error for a bad key or value.
Contract parse_contract(std::string_view text);

/// Text that parse_contract reads back: the main keys, and others that differ from the default.
std::string format_contract(const Contract& contract);

}  // namespace rastercheck
