#include "support/files.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <poll.h>
#include <sys/stat.h>
#include <rastercheck/error.hpp>

#include <algorithm>
#include <array>

#include "support/descriptor.hpp"
#include "support/file_error.hpp"
#include "support/staged_file.hpp"
#include "support/text.hpp"

namespace rastercheck {
namespace {

/// Opening a named pipe in the usual way waits for ever if nothing will write to it.
void await_writer(const Descriptor& pipe) {
  constexpr int patience_ms = 2000;
  pollfd request{.fd = pipe.get(), .events = POLLIN};
  poll(&request, 1, patience_ms);
}

}  // namespace

std::string read_file(const fs::path& path) {
  const Descriptor file(open(path.c_str(), O_RDONLY | O_NONBLOCK | O_CLOEXEC));
  struct stat status {};
  if (!file.is_open() || fstat(file.get(), &status) != 0) fail_on_file(path, "read", errno);
  const auto refuse_over_limit = [&](std::size_t size) {
    if (size <= max_file_bytes) return;
    throw Error(fmt::format("{}: the file is larger than the limit of {} MiB", path.string(),
                            max_file_bytes >> 20));
  };
  refuse_over_limit(status.st_size);
  if (S_ISFIFO(status.st_mode)) await_writer(file);
  fcntl(file.get(), F_SETFL, 0);
  std::string bytes;
  bytes.reserve(status.st_size);
  std::array<char, 1 << 16> block{};
  while (const ssize_t count = read(file.get(), block.data(), block.size())) {
    if (count < 0) fail_on_file(path, "read", errno);
    refuse_over_limit(bytes.size() + count);  // A pipe has no size.
    bytes.append(block.data(), count);
  }
  if (S_ISFIFO(status.st_mode) && bytes.empty()) {
    throw Error(fmt::format("{}: cannot read: it is a pipe that nothing wrote to", path.string()));
  }
  return bytes;
}

std::string read_text_file(const fs::path& path) {
  return decode_text(read_file(path), path.string());
}

void write_file(const fs::path& path, std::string_view bytes) { StagedFile(path, bytes).commit(); }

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
  if (error) fail_on_file(folder, "list the folder", error.value());
  std::ranges::sort(paths);
  return paths;
}

TemporaryFolder::TemporaryFolder() {
  std::string pattern = fs::temp_directory_path() / "rastercheck-XXXXXX";
  if (mkdtemp(pattern.data()) == nullptr) fail_on_file(pattern, "create the folder", errno);
  path_ = pattern;
}

TemporaryFolder::~TemporaryFolder() {
  std::error_code ignored;
  fs::remove_all(path_, ignored);
}

}  // namespace rastercheck
