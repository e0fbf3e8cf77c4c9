// Times tiled beside llvmpipe on the same frames, and prints the ratios.
// usage: tiled_bench [THREADS] [--benchmark_...]
#include <benchmark/benchmark.h>
#include <dlfcn.h>
#include <fmt/format.h>
#include <rastercheck/error.hpp>

#include <algorithm>
#include <cstdlib>
#include <cstring>
#include <map>

#include "core/case.hpp"
#include "generate/frames.hpp"
#include "llvmpipe.hpp"

namespace rastercheck::internal::bench {
namespace {

/// Aligned to a cache line, as llvmpipe's frame is.
alignas(64) std::array<Color, std::size_t{frame_side} * frame_side> frame;

/// A function of the built-in itself, so that what is timed is what is checked.
template <typename Function>
Function* from_tiled(const char* name) {
  static void* const library = dlopen(RASTERCHECK_TILED, RTLD_NOW);
  if (library == nullptr) throw Error("cannot load " RASTERCHECK_TILED);
  return reinterpret_cast<Function*>(dlsym(library, name));
}

std::vector<rastercheck_vertex> plugin_vertices(const Case& scene) {
  std::vector<rastercheck_vertex> vertices(scene.vertices.size());
  std::ranges::transform(scene.vertices, vertices.begin(), plugin_vertex);
  return vertices;
}

void draw_tiled(const Case& scene, const std::vector<rastercheck_vertex>& vertices) {
  static const auto draw_mesh =
      from_tiled<decltype(rastercheck_draw_mesh)>("rastercheck_draw_mesh");
  rastercheck_canvas canvas{frame_side,   frame_side, frame_side,
                            frame.data(), nullptr,    RASTERCHECK_ABI_VERSION};
  draw_mesh(&canvas, vertices.data(), vertices.size(), scene.triangles.front().data(),
            scene.triangles.size());
}

/// Each may be 1 from the exact colour. A pixel that either left blank differs by 255 in alpha.
void require_same_picture(const Case& scene, const Image& theirs) {
  frame.fill({});
  draw_tiled(scene, plugin_vertices(scene));
  for (std::size_t i = 0; i < frame.size(); ++i) {
    for (int c = 0; c < 4; ++c) {
      if (frame[i].a != 255 || std::abs(channels(frame[i])[c] - channels(theirs.pixels[i])[c]) > 2)
        throw Error(fmt::format("the pictures of {} triangles differ at ({},{})",
                                scene.triangles.size(), i % frame_side, i / frame_side));
    }
  }
}

template <typename Draw>
void add_benchmark(const std::string& name, Draw draw) {
  const auto loop = [draw](benchmark::State& state) {
    while (state.KeepRunning()) {
      draw();
      benchmark::ClobberMemory();
    }
  };
  benchmark::RegisterBenchmark(name.c_str(), loop)->UseRealTime()->Unit(benchmark::kMillisecond);
}

/// Keeps every repetition's time, and prints the medians as one table.
class RatioTable : public benchmark::BenchmarkReporter {
 public:
  bool ReportContext(const Context& /*context*/) override { return true; }

  void ReportRuns(const std::vector<Run>& runs) override {
    for (const Run& run : runs) {
      if (run.run_type == Run::RT_Iteration)
        times_[run.run_name.function_name].push_back(run.GetAdjustedRealTime());
    }
  }

  void Finalize() override {
    fmt::print(
        "| pixels a triangle | llvmpipe indexed, ms | llvmpipe plain, ms | tiled, ms | ratio | "
        "target |\n"
        "|--:|--:|--:|--:|--:|--:|\n");
    for (const int size : sweep_sizes) {
      const double indexed = median(fmt::format("indexed/{}", size));
      const double plain = median(fmt::format("plain/{}", size));
      const double tiled = median(fmt::format("tiled/{}", size));
      const double ratio = std::min(indexed, plain) / tiled;
      const int target = size < 10 ? 5 : 6;
      met = met && ratio >= target;
      fmt::print("| {} | {:.3g} | {:.3g} | {:.3g} | {:.1f}× | {}×{} |\n", size, indexed, plain,
                 tiled, ratio, target, ratio >= target ? "" : ", MISSED");
    }
    fmt::print("\nA plain fill of the frame on one thread: {:.3g} ms\n\n", median("fill"));
  }

  bool met = true;  ///< Every target.

 private:
  double median(const std::string& name) {
    std::vector<double>& times = times_[name];
    std::ranges::sort(times);
    return times.empty() ? NAN : times[times.size() / 2];
  }

  std::map<std::string, std::vector<double>> times_;
};

bool run(const char* threads) {
  setenv("RASTERCHECK_TILED_THREADS", threads, 1);
  if (const char* problem = from_tiled<const char*()>("rastercheck_start")()) throw Error(problem);
  fmt::print("tiled ({}) beside {}\n\n", from_tiled<const char*()>("rastercheck_describe")(),
             start_llvmpipe(frame_side, std::stoi(threads)));
  for (const int size : sweep_sizes) {
    const auto scene = std::make_shared<Case>(tiled_frame(frame_side, size));
    add_benchmark(fmt::format("tiled/{}", size),
                  [scene, vertices = plugin_vertices(*scene)] { draw_tiled(*scene, vertices); });
    for (const bool indexed : {true, false}) {
      const UploadedMesh mesh(*scene, indexed);
      require_same_picture(*scene, mesh.picture());
      add_benchmark(fmt::format("{}/{}", indexed ? "indexed" : "plain", size),
                    [mesh] { mesh.draw(); });
    }
  }
  add_benchmark("fill", [] { std::memset(frame.data(), 255, sizeof frame); });
  RatioTable table;
  benchmark::RunSpecifiedBenchmarks(&table);
  return table.met;
}

}  // namespace
}  // namespace rastercheck::internal::bench

int main(int argc, char** argv) try {
  benchmark::Initialize(&argc, argv);
  return rastercheck::internal::bench::run(argc > 1 ? argv[1] : "1") ? 0 : 1;
} catch (const std::exception& error) {
  std::fprintf(stderr, "tiled_bench: %s\n", error.what());
  return 2;
}
