// model_to_obj FILE prints an STL, PLY or glTF model as OBJ, or prints why not and exits with 1.
// It is a program of its own so that no check pays for loading Assimp, and no damaged file can
// crash the command.
#include <assimp/scene.h>
#include <fmt/format.h>
#include <fmt/ranges.h>
#include <assimp/DefaultLogger.hpp>
#include <assimp/Importer.hpp>

#include <algorithm>
#include <cmath>
#include <map>
#include <stdexcept>
#include <vector>

namespace {

/// Assimp leaves out a glTF face with a bad index, and only warns.
class LossWatch final : public Assimp::LogStream {
 public:
  explicit LossWatch(std::string& loss) : loss_(loss) {}

  void write(const char* message) override {
    const std::string_view text = message;
    for (const char* word : {"dropped", "Dropping"}) {
      if (text.find(word) != std::string_view::npos) loss_ = text.substr(text.find(": ") + 2);
    }
  }

 private:
  std::string& loss_;
};

class Converter {
 public:
  explicit Converter(const aiScene& scene) : scene_(scene) {}

  void add(const aiNode& node, const aiMatrix4x4t<double>& parent) {
    const aiMatrix4x4t<double> place = parent * aiMatrix4x4t<double>(node.mTransformation);
    for (unsigned i = 0; i < node.mNumMeshes; ++i) add(*scene_.mMeshes[node.mMeshes[i]], place);
    for (unsigned i = 0; i < node.mNumChildren; ++i) add(*node.mChildren[i], place);
  }

  [[nodiscard]] std::string text() const {
    if (vertices_.empty()) throw std::runtime_error("the model has no faces");
    return vertices_ + faces_;
  }

 private:
  void add(const aiMesh& mesh, const aiMatrix4x4t<double>& place) {
    std::vector<std::size_t> numbers(mesh.mNumVertices);
    for (unsigned i = 0; i < mesh.mNumVertices; ++i) numbers[i] = number_of(mesh, i, place);
    for (unsigned i = 0; i < mesh.mNumFaces; ++i) {
      const aiFace& face = mesh.mFaces[i];
      std::vector<std::size_t> corners;
      for (unsigned corner = 0; corner < face.mNumIndices; ++corner) {
        if (face.mIndices[corner] >= numbers.size()) {
          throw std::runtime_error(fmt::format("face {} names vertex {}, and there are {}", i,
                                               face.mIndices[corner], numbers.size()));
        }
        corners.push_back(numbers[face.mIndices[corner]]);
      }
      if (place.Determinant() < 0) std::ranges::reverse(corners);  // A mirror keeps the front.
      if (corners.size() >= 3) faces_ += fmt::format("f {}\n", fmt::join(corners, " "));
    }
  }

  /// STL repeats a vertex for every facet, and here equal ones become one.
  std::size_t number_of(const aiMesh& mesh, unsigned index, const aiMatrix4x4t<double>& place) {
    const aiVector3t<double> p = place * aiVector3t<double>(mesh.mVertices[index]);
    if (!std::isfinite(static_cast<float>(std::abs(p.x) + std::abs(p.y) + std::abs(p.z))))
      throw std::runtime_error(fmt::format("vertex {} is not a finite position", index));
    std::string line = fmt::format("v {} {} {}", p.x, p.y, p.z);
    if (mesh.HasVertexColors(0)) {
      const aiColor4D color = mesh.mColors[0][index];
      for (const float channel : {color.r, color.g, color.b})
        line += fmt::format(" {}", std::fmin(std::fmax(channel, 0.0F), 255.0F));
    }
    const auto [entry, is_new] = numbers_.try_emplace(line, numbers_.size() + 1);
    if (is_new) vertices_ += line + '\n';
    return entry->second;
  }

  const aiScene& scene_;
  std::map<std::string, std::size_t> numbers_;
  std::string vertices_;
  std::string faces_;
};

}  // namespace

int main(int argc, char** argv) {
  try {
    static std::string loss;
    Assimp::DefaultLogger::create("", Assimp::Logger::NORMAL, 0)
        ->attachStream(new LossWatch(loss), Assimp::Logger::Warn | Assimp::Logger::Err);
    Assimp::Importer importer;
    const aiScene* scene = argc == 2 ? importer.ReadFile(argv[1], 0) : nullptr;
    if (scene == nullptr || scene->mRootNode == nullptr)
      throw std::runtime_error(fmt::format("Assimp cannot read it: {}", importer.GetErrorString()));
    if (!loss.empty()) throw std::runtime_error("Assimp would read only a part: " + loss);
    Converter converter(*scene);
    converter.add(*scene->mRootNode, {});
    fmt::print("{}", converter.text());
    return 0;
  } catch (const std::exception& error) {
    std::puts(error.what());
    return 1;
  }
}
