#include <fmt/format.h>
#include <rastercheck/error.hpp>

#include "cli/image_formats.hpp"
#include "cli/options.hpp"
#include "cli/view_options.hpp"
#include "core/scene_file.hpp"
#include "core/shapes.hpp"
#include "infer/probe/speed.hpp"
#include "mesh/model_file.hpp"
#include "pipeline/limits.hpp"
#include "support/activity.hpp"
#include "support/text.hpp"

namespace rastercheck::internal {
namespace {

struct RenderOptions {
  std::string name;
  std::string file;
  std::string out;
  SubjectOptions subject;
  ViewOptions view;
};

/// A model has to suit the subject's culling and largest canvas, and may take it long to draw.
Case scene_for(IsolatedSubject& subject, const Mesh& model, const RenderOptions& options) {
  const Activity activity("placing " + options.file);
  IsolatedSubject quiet(subject.source());
  Probe probed =
      probe(quiet, known_settings(quiet.info(), subject.source().name, options.subject.settings()),
            subject.source().is_program);
  measure_speed(quiet, probed);
  subject.timeouts() = quiet.timeouts();
  const RenderView view = options.view.for_subject(probed.contract);
  if (!options.view.wants_splats()) return scene_of_view(model, view);
  Splats splats = splats_of(model, view, options.view.splat_sizes(probed.contract));
  Activity::hide();
  fmt::print("Visited {} of {} spheres\n", with_commas(splats.visited),
             with_commas(splats.spheres));
  return within_contract(std::move(splats.scene), probed.contract);
}

Image picture_by(IsolatedSubject& subject, const Case& scene) {
  const Activity activity(fmt::format("drawing {} on a {}x{} canvas",
                                      counted(scene.count(), noun_of(scene)), scene.canvas.width,
                                      scene.canvas.height));
  const Fragments drawn = subject.draw(scene, {.as_mesh = true, .colors = true});
  subject.restart();  // Its canvas is as large as the picture.
  return flatten(drawn, scene.canvas);
}

int run_render(const Program& program, const RenderOptions& options) {
  const bool is_model = is_model_name(options.file);
  if (!is_model && options.view.any_given()) {
    throw Error(fmt::format(
        "{}: the options for models need a file whose name ends in .obj, .stl, .ply, .gltf or .glb",
        options.file));
  }
  IsolatedSubject subject(options.subject.resolve(program, options.name), true);
  Case scene =
      is_model
          ? scene_for(subject,
                      read_model(options.file, program.installation, options.view.wants_splats()),
                      options)
          : read_scene(options.file);
  // The picture is all of a fixed canvas.
  const Contract terms =
      contract_of(known_settings(subject.info(), options.name, options.subject.settings()));
  if (takes_canvas(scene.canvas, terms) && !scene.state.clip_space)
    scene.canvas = fixed_canvas(terms).value_or(scene.canvas);
  // Never NAME.png beside NAME.scene by default: that is where a golden image lives.
  fs::path out = options.out.empty() ? "rastercheck-out" : options.out;
  if (options.out.empty() || fs::is_directory(out) || !out.has_filename()) {
    out /= fs::path(options.file).filename().replace_extension(".png");
  }
  if (std::error_code ignored; fs::equivalent(out, options.file, ignored)) {
    throw Error(fmt::format("{}: the picture would replace the file that it shows", out.string()));
  }
  try {
    const Image image = picture_by(subject, scene);
    const Activity activity("writing " + out.string());
    write_file(out, encode_as_named(image, out));
  } catch (const SubjectFault& fault) {
    fmt::print(stderr, "{} {}\n", printable(options.name), printable(fault.what()));
    return exit_failed;
  }
  fmt::print("Drew {} to {}\n", counted(scene.count(), noun_of(scene)), printable(out.string()));
  return exit_holds;
}

}  // namespace

void add_render_command(Program& program) {
  CLI::App& command = *program.app.add_subcommand("render", "Draw a scene or a 3D model to a PNG");
  RenderOptions& options = program.on(command, run_render);
  command.add_option("SUBJECT", options.name, "The rasterizer")->type_name("")->required();
  command.add_option("FILE", options.file, "A scene file, or an OBJ, STL, PLY or glTF model")
      ->type_name("")
      ->required();
  command
      .add_option("-o,--out", options.out,
                  "The PNG, BMP, TGA or JPEG, or a folder for it (default rastercheck-out)")
      ->type_name("PATH");
  options.subject.add_calling_options(command);
  options.view.add_to(command);
  command.footer(
      "Examples:\n"
      "  rastercheck render scanline hole.scene -o hole.png\n"
      "  rastercheck render mine.c teapot.obj --shading flat --yaw 120 --size 800x600\n"
      "  rastercheck render shapes scan.ply --splats --splat-size 2");
}

}  // namespace rastercheck::internal
