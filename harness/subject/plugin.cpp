#include "subject/plugin.hpp"

#include <fmt/format.h>
#include <rastercheck/error.hpp>

#include <algorithm>
#include <cfenv>
#include <utility>

#include "core/case.hpp"
#include "core/fragments.hpp"
#include "core/shapes.hpp"
#include "subject/background.hpp"
#include "subject/call_arguments.hpp"
#include "subject/guarded_canvas.hpp"
#include "subject/heartbeat.hpp"
#include "subject/mask_canvas.hpp"
#include "subject/own_terms.hpp"
#include "subject/single_call.hpp"
#include "subject/window.hpp"
#include "support/os/system.hpp"
#include "support/stopwatch.hpp"

namespace rastercheck::internal {
namespace {

/// Lends the subject the rounding mode that it last chose, and takes the harness's back after.
class RoundingModeScope {
 public:
  explicit RoundingModeScope(int& subject_mode) : subject_mode_(subject_mode) {
    if (subject_mode_ != FE_TONEAREST) std::fesetround(subject_mode_);
  }
  ~RoundingModeScope() {
    subject_mode_ = std::fegetround();
    if (subject_mode_ != FE_TONEAREST) std::fesetround(FE_TONEAREST);
    current_heartbeat()->leave();
  }
  RoundingModeScope(const RoundingModeScope&) = delete;
  RoundingModeScope& operator=(const RoundingModeScope&) = delete;

 private:
  int& subject_mode_;
};

void append_all(const Fragments& layers, Fragments& out) {
  for (std::size_t i = 0; i < layers.size(); ++i) out.append(layers[i]);
  out.puts_off_canvas += layers.puts_off_canvas;
  if (layers.puts_off_canvas > 0) out.last_off_canvas = layers.last_off_canvas;
}

class FunctionSubject final : public Subject {
 public:
  FunctionSubject(Functions functions, std::string description, PluginOptions options,
                  const Contract& terms)
      : functions_(std::move(functions)),
        description_(std::move(description)),
        options_(std::move(options)),
        terms_(terms) {
    std::fesetround(FE_TONEAREST);
  }

  SubjectInfo info() override {
    const bool has_triangle_call = functions_.draw != nullptr;
    return {functions_.contract,
            description_,
            functions_.draw_mesh != nullptr || !has_triangle_call,
            has_triangle_call,
            functions_.draw_call != nullptr,
            !has_triangle_call && functions_.draw_mesh == nullptr};
  }

  Fragments draw(const Case& scene, DrawOptions options) override {
    expect_features(scene, terms_);
    const RoundingModeScope scope(rounding_mode_);
    Fragments layers;
    const std::size_t calls = options.as_mesh ? 1 : scene.count();
    layers.ends.reserve(calls);
    layers.spans.reserve(8 * calls);
    lay_out(scene);
    if (!options.as_mesh && !options_.before_call && is_worth_windows(scene)) {
      constexpr std::size_t most_between_searches = 512;
      for (std::size_t first = 0; first < calls; first += most_between_searches)
        draw_in_windows(scene, first, std::min(calls, first + most_between_searches), options,
                        layers);
    } else {
      for (std::size_t call = 0; call < calls; ++call) draw_call(scene, call, options, layers);
    }
    for (GuardedCanvas* canvas : in_use_) throw_if_stray(canvas->check_front(), scene);
    return layers;
  }

  double time(const Case& scene) override {
    expect_features(scene, terms_);
    const RoundingModeScope scope(rounding_mode_);
    lay_out(scene);
    rastercheck_canvas view = canvas_.view();
    view.write_counts = nullptr;
    Stopwatch clock;
    call_with_all(view, scene, 0, [&] { clock = {}; });
    const double seconds = clock.seconds();
    Fragments unused;
    collect(canvas_, scene, false, unused);
    current_heartbeat()->memory.after_call(scene.canvas, own_memory_use);
    return seconds;
  }

 private:
  void lay_out(const Case& scene) {
    if (scene.state.samples > 1) {
      if (!masks_) masks_ = std::make_unique<MaskCanvas>(options_.sanitized);
      masks_->resize(scene);
    }
    canvas_.resize(scene.canvas, scene.padding);
    in_use_.assign(1, &canvas_);
    all_doubtful_ = layout_.bits() < 32 || could_shade_background(scene.state.texture);
    window_.reset();
  }

  void draw_call(const Case& scene, std::size_t call, DrawOptions options, Fragments& out) {
    bool doubtful = all_doubtful_;
    for (std::size_t i = call; i < (options.as_mesh ? scene.count() : call + 1); ++i)
      doubtful = doubtful || could_shade_background(scene, i);
    // With samples, only the masks are read.
    if (!doubtful || scene.state.samples > 1) return draw_on(canvas_, scene, call, options, out);
    if (in_use_.size() == 1) {
      if (!other_canvas_) other_canvas_.emplace(other_background, layout_, options_.sanitized);
      other_canvas_->resize(scene.canvas, scene.padding);
      canvas_.announce();
      in_use_.push_back(&*other_canvas_);
    }
    draw_on_both(scene, call, options, out);
  }

  /// Reads only around each primitive, and the whole canvas once. A window is seen to be blank
  /// before it is used, so no pixel goes to the wrong call. If any is found elsewhere, the calls
  /// are made again, with the whole canvas read after each.
  void draw_in_windows(const Case& scene, std::size_t first, std::size_t end, DrawOptions options,
                       Fragments& out) {
    Fragments layers;
    for (std::size_t call = first; call < end; ++call) {
      const Rect window = window_of(scene, call, flips_rows_);
      if (!std::ranges::all_of(in_use_, [&](GuardedCanvas* c) { return c->is_blank_near(window); }))
        break;
      window_ = window;
      draw_call(scene, call, options, layers);
    }
    window_.reset();
    Fragments elsewhere;
    for (GuardedCanvas* canvas : in_use_) collect(*canvas, scene, options.colors, elsewhere);
    if (elsewhere.spans.empty() && layers.size() == end - first) return append_all(layers, out);

    layers = {};
    for (std::size_t call = first; call < end; ++call) draw_call(scene, call, options, layers);
    if (fit_windows(layers, scene, first, flips_rows_)) {
      // It did not happen again, so the last call takes the blame.
      elsewhere.append(layers[layers.size() - 1]);
      layers.drop_last();
      layers.append(joined(elsewhere)[0]);
    } else if (fit_windows(layers, scene, first, !flips_rows_)) {
      flips_rows_ = !flips_rows_;
    }
    append_all(layers, out);
  }

  void collect(GuardedCanvas& canvas, const Case& scene, bool colors, Fragments& out) {
    if (window_) return throw_if_stray(canvas.collect_near(*window_, colors, out), scene);
    if (scene.state.samples == 1) return throw_if_stray(canvas.collect(colors, out), scene);
    masks_->collect(scene, out);
    Fragments unused;
    throw_if_stray(canvas.collect(false, unused), scene);
  }

  void throw_if_stray(std::optional<std::ptrdiff_t> offset, const Case& scene) const {
    if (!offset) return;
    throw SubjectFault(
        FaultKind::stray_write,
        fmt::format("wrote to {}, outside the {}x{} canvas",
                    describe_offset(*offset, layout_.bytes_of(scene.canvas.width + scene.padding),
                                    layout_.format == PixelFormat::rgba8),
                    scene.canvas.width, scene.canvas.height),
        scene);
  }

  void call_with_one(rastercheck_canvas& view, const Case& scene, std::size_t index,
                     std::size_t call) const {
    const Triangle given = scene.triangle(index);
    current_heartbeat()->enter(call, 1, scene.canvas, unclamped_area(given, scene.canvas));
    std::array<rastercheck_vertex, 3> triangle{};
    for (int i = 0; i < 3; ++i) {
      triangle[i] = plugin_vertex(
          terms_.input == Input::screen ? given[i] : in_own_terms(given[i], scene, terms_));
    }
    rastercheck_canvas lent = view;  // Whatever else it changes must not reach the next call.
    functions_.draw(&lent, triangle.data());
    view.puts_off_canvas = lent.puts_off_canvas;
    view.last_off_x = lent.last_off_x;
    view.last_off_y = lent.last_off_y;
  }

  /// `starting` is told when the arguments are ready.
  void call_with_all(
      rastercheck_canvas& view, const Case& scene, std::size_t call,
      const std::function<void()>& starting = [] {}) {
    const auto pass = [&](const auto& arguments) {
      starting();
      current_heartbeat()->enter(call, scene.count(), scene.canvas, unclamped_area(scene));
      arguments.pass_to(functions_, view);
    };
    if (scene.is_plain() && functions_.draw_mesh != nullptr) {
      pass(MeshArguments(scene, terms_));
    } else if (scene.is_plain() && functions_.draw != nullptr) {
      for (std::size_t i = 0; i < scene.triangles.size(); ++i) call_with_one(view, scene, i, 0);
    } else if (scene.shapes.empty()) {
      pass(CallArguments(scene, terms_, texels_,
                         scene.state.samples > 1 ? masks_->memory() : nullptr));
    } else {
      for (const Case& each : calls_of(scene)) pass(CallArguments(each, terms_, texels_, nullptr));
    }
  }

  void draw_on(GuardedCanvas& canvas, const Case& scene, std::size_t call, DrawOptions options,
               Fragments& out) {
    rastercheck_canvas view = canvas.view();
    if (options_.before_call) options_.before_call(view, call);
    canvas.poison_margins(true);
    try {
      if (options.as_mesh) {
        call_with_all(view, scene, 0);
      } else if (!scene.is_plain() || functions_.draw == nullptr ||
                 (options.indexed && functions_.draw_mesh != nullptr)) {
        call_with_all(view, mesh_of_one(scene, call), call);
      } else {
        call_with_one(view, scene, call, call);
      }
    } catch (const std::exception& error) {
      if (dynamic_cast<const std::bad_alloc*>(&error) != nullptr)
        current_heartbeat()->memory.blame_for_exhaustion();
      throw SubjectFault(FaultKind::crash, fmt::format("threw an exception: {}", error.what()),
                         scene);
    } catch (...) {
      throw SubjectFault(FaultKind::crash, "threw an exception", scene);
    }
    canvas.poison_margins(false);
    collect(canvas, scene, options.colors, out);
    current_heartbeat()->memory.after_call(scene.canvas, own_memory_use);
    if (view.puts_off_canvas == 0) return;
    out.puts_off_canvas += view.puts_off_canvas;
    out.last_off_canvas = {view.last_off_x, view.last_off_y};
  }

  void draw_on_both(const Case& scene, std::size_t call, DrawOptions options, Fragments& out) {
    Fragments both;
    draw_on(canvas_, scene, call, options, both);
    out.puts_off_canvas += both.puts_off_canvas;
    if (both.puts_off_canvas > 0) out.last_off_canvas = both.last_off_canvas;
    other_canvas_->announce();
    draw_on(*other_canvas_, scene, call, options, both);
    canvas_.announce();
    if (std::ranges::equal(both[0].spans, both[1].spans)) return out.append(both[0]);

    // A put in the background's colour was counted, and not collected.
    canvas_.forget_counts(both[1].spans);
    other_canvas_->forget_counts(both[0].spans);
    const Fragments either = joined(both);
    const std::size_t fuller = both[0].repeated.size() > both[1].repeated.size() ? 0 : 1;
    out.append({either.spans, either.colors, both[fuller].repeated});
  }

  Functions functions_;
  std::string description_;
  PluginOptions options_;
  Contract terms_;
  PixelLayout layout_{terms_.pixel_format};
  int rounding_mode_ = std::fegetround();
  GuardedCanvas canvas_{usual_background, layout_, options_.sanitized};
  std::optional<GuardedCanvas> other_canvas_;
  std::vector<GuardedCanvas*> in_use_;
  bool all_doubtful_ = false;   ///< Any call of this scene may draw the colour of the background.
  std::optional<Rect> window_;  ///< Of the call under way.
  bool flips_rows_ = false;
  std::unique_ptr<MaskCanvas> masks_;
  TexelStore texels_{options_.sanitized};
};

bool has_a_call(const Functions& functions) {
  return functions.draw != nullptr || functions.draw_mesh != nullptr ||
         functions.draw_call != nullptr;
}

std::unique_ptr<Subject> from_functions(Functions functions, std::string description,
                                        PluginOptions options) {
  Contract terms = terms_of(functions.contract, options.settings);
  if (functions.draw_call == nullptr) terms.features = 0;
  return on_own_canvas(std::make_unique<FunctionSubject>(
                           std::move(functions), std::move(description), std::move(options), terms),
                       terms);
}

/// The loader's words for a missing dependency read as if the plug-in itself were missing.
std::string load_failure(const fs::path& library, std::string_view cause) {
  constexpr std::string_view undefined = "undefined symbol: ";
  if (const std::size_t at = cause.find(undefined); at != std::string_view::npos) {
    return fmt::format(
        "it uses {}, which nothing defines; add the source file or library that has it, as in "
        "--ldflags='src/*.c' or --ldflags=-lNAME",
        demangled(std::string(cause.substr(at + undefined.size()))));
  }
  const std::size_t end = cause.find(": cannot open shared object file: No such file");
  if (end == std::string_view::npos || !fs::exists(library))
    return fmt::format("cannot load it: {}", cause);
  return fmt::format(
      "it needs {}, which was not found; install the package that has it, or add its folder to "
      "LD_LIBRARY_PATH",
      cause.substr(0, end));
}

}  // namespace

std::unique_ptr<Subject> make_subject(Functions functions, const std::string& settings) {
  if (!has_a_call(functions)) {
    throw Error("a subject needs a draw function, a draw_mesh function or a draw_call function");
  }
  return from_functions(std::move(functions), "", {.settings = settings});
}

SubjectSource subject_from(std::string name, Functions functions, const std::string& settings) {
  return {std::move(name), [functions = std::move(functions), settings] {
            return make_subject(functions, settings);
          }};
}

std::unique_ptr<Subject> load_plugin(const fs::path& library, std::string_view name,
                                     PluginOptions options) {
  const auto error = [&](std::string_view cause) {
    return Error(fmt::format("{}: {}", name, cause));
  };
  const SharedLibrary loaded = [&] {
    try {
      return SharedLibrary(library);
    } catch (const Error& failure) {
      throw error(load_failure(library, failure.what()));
    }
  }();
  const auto text_from = [&](const char* symbol) {
    const auto function = loaded.find<const char*()>(symbol);
    const char* text = function != nullptr ? function() : nullptr;
    return std::string(text != nullptr ? text : "");
  };

  const auto version = loaded.find<decltype(rastercheck_abi_version)>("rastercheck_abi_version");
  if (version != nullptr && version() > RASTERCHECK_ABI_VERSION) {
    throw error(
        fmt::format("it was built for plug-in version {}, and this rastercheck has {}; upgrade it",
                    version(), RASTERCHECK_ABI_VERSION));
  }
  Functions functions;
  functions.draw = loaded.find<decltype(rastercheck_draw)>("rastercheck_draw");
  functions.draw_mesh = loaded.find<decltype(rastercheck_draw_mesh)>("rastercheck_draw_mesh");
  functions.draw_call = loaded.find<decltype(rastercheck_draw_call)>("rastercheck_draw_call");
  if (!has_a_call(functions)) {
    throw error(
        "it defines neither rastercheck_draw nor rastercheck_draw_mesh nor rastercheck_draw_call. "
        "Include <rastercheck/plugin.h> and define one exactly as declared there, not static. If "
        "it is only a part of the rasterizer, give it to --cflags");
  }
  if (const std::string reason = text_from("rastercheck_start"); !reason.empty())
    throw error(reason);
  functions.contract = text_from("rastercheck_contract");
  if (version != nullptr && version() < 2 &&
      terms_of(functions.contract, options.settings).pixel_format != PixelFormat::rgba8)
    throw error("pixel-format needs it to be compiled again, with today's <rastercheck/plugin.h>");
  return from_functions(std::move(functions), text_from("rastercheck_describe"),
                        std::move(options));
}

}  // namespace rastercheck::internal
