#include "support/files.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>
#include <rastercheck/error.hpp>

#include <algorithm>
#include <array>

#include "support/descriptor.hpp"
#include "support/text.hpp"

namespace rastercheck {
namespace {

[[noreturn]] void fail(const fs::path& path, std::string_view action, int code) {
  throw Error(fmt::format("{}: cannot {}: {}", path.string(), action,
                          std::generic_category().message(code)));
}

}  // namespace

std::string read_file(const fs::path& path) {
  const Descriptor file(open(path.c_str(), O_RDONLY | O_CLOEXEC));
  struct stat status {};
  if (!file.is_open() || fstat(file.get(), &status) != 0) fail(path, "read", errno);
  const auto refuse_over_limit = [&](std::size_t size) {
    if (size <= max_file_bytes) return;
    throw Error(fmt::format("{}: the file is larger than the limit of {} MiB", path.string(),
                            max_file_bytes >> 20));
  };
  refuse_over_limit(status.st_size);
  std::string bytes;
  bytes.reserve(status.st_size);
  std::array<char, 1 << 16> block{};
  while (const ssize_t count = read(file.get(), block.data(), block.size())) {
    if (count < 0) fail(path, "read", errno);
    refuse_over_limit(bytes.size() + count);  // A pipe has no size.
    bytes.append(block.data(), count);
  }
  return bytes;
}

std::string read_text_file(const fs::path& path) {
  return decode_text(read_file(path), path.string());
}

void write_file(const fs::path& path, std::string_view bytes) {
  std::error_code error;
  if (fs::is_other(fs::status(path, error))) {  // A device or a pipe must not be replaced.
    const Descriptor stream(open(path.c_str(), O_WRONLY | O_CLOEXEC));
    if (!stream.is_open() || !stream.write_all(bytes)) fail(path, "write", errno);
    return;
  }
  if (path.has_parent_path()) {
    fs::create_directories(path.parent_path(), error);
    if (error) fail(path.parent_path(), "create the folder", error.value());
  }
  const fs::path partial = path.parent_path() / fmt::format(".rastercheck-{}.partial", getpid());
  Descriptor file(
      open(partial.c_str(), O_WRONLY | O_CREAT | O_TRUNC | O_NOFOLLOW | O_CLOEXEC, 0666));
  if (!file.is_open()) fail(path, "write", errno);
  if (!file.write_all(bytes) || !file.close() || rename(partial.c_str(), path.c_str()) != 0) {
    const int cause = errno;
    unlink(partial.c_str());
    fail(path, "write", cause);
  }
}

std::vector<fs::path> files_in(const fs::path& folder, std::string_view extension) {
  std::error_code error;
  std::vector<fs::path> paths;
  for (const auto& entry : fs::directory_iterator(folder, error)) {
    const fs::path& path = entry.path();
    if (lowercase(path.extension().string()) == extension &&
        !path.filename().string().starts_with('.')) {
      paths.push_back(path);
    }
  }
  if (error) fail(folder, "list the folder", error.value());
  std::ranges::sort(paths);
  return paths;
}

TemporaryFolder::TemporaryFolder() {
  std::string pattern = fs::temp_directory_path() / "rastercheck-XXXXXX";
  if (mkdtemp(pattern.data()) == nullptr) fail(pattern, "create the folder", errno);
  path_ = pattern;
}

TemporaryFolder::~TemporaryFolder() {
  std::error_code ignored;
  fs::remove_all(path_, ignored);
}

}  // namespace rastercheck
