#include <fmt/core.h>

#include "cli/options.hpp"
#include "scene/png.hpp"
#include "scene/scene_file.hpp"
#include "support/text.hpp"

namespace rastercheck {
namespace {

struct RenderOptions {
  std::string name;
  std::string file;
  std::string out;
  SubjectOptions subject;
};

int run_render(const Program& program, const RenderOptions& options) {
  const Scene scene = read_scene(options.file);
  // Never NAME.png beside NAME.scene by default: that is where a golden image lives.
  fs::path out = options.out.empty() ? "rastercheck-out" : options.out;
  if (options.out.empty() || fs::is_directory(out) || !out.has_filename()) {
    out /= fs::path(options.file).filename().replace_extension(".png");
  }
  IsolatedSubject subject(options.subject.resolve(program, options.name), true);
  try {
    write_file(out, encode_png(flatten(subject.draw(scene, {.as_mesh = true, .colors = true}),
                                       scene.canvas)));
  } catch (const SubjectFault& fault) {
    fmt::print(stderr, "{} {}\n", printable(options.name), printable(fault.what()));
    return exit_failed;
  }
  fmt::print("Drew {} to {}\n", counted(scene.triangles.size(), "triangle"),
             printable(out.string()));
  return exit_holds;
}

}  // namespace

void add_render_command(Program& program) {
  CLI::App& command = *program.app.add_subcommand("render", "Draw a scene to a PNG");
  RenderOptions& options = program.on(command, run_render);
  command.add_option("SUBJECT", options.name, "The rasterizer")->type_name("")->required();
  command.add_option("FILE", options.file, "The scene file")->type_name("")->required();
  command
      .add_option("-o,--out", options.out, "The PNG, or a folder for it (default rastercheck-out)")
      ->type_name("PATH");
  options.subject.add_compiler_options(command);
  command.footer("Example:\n  rastercheck render scanline hole.scene -o hole.png");
}

}  // namespace rastercheck
