// The parts of files.hpp that std::filesystem cannot do.
#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>
#include <rastercheck/error.hpp>

#include <array>

#include "support/file_error.hpp"
#include "support/os/descriptor.hpp"

namespace rastercheck::internal {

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
  // Opening a named pipe in the usual way waits for ever if nothing will write to it.
  constexpr int milliseconds_for_a_writer = 2000;
  std::array awaited{Awaited{&file}};
  if (S_ISFIFO(status.st_mode)) wait_for_any(awaited, milliseconds_for_a_writer);
  file.set_blocking(true);
  std::string bytes;
  bytes.reserve(status.st_size);
  std::array<char, 1 << 16> block{};
  while (const std::ptrdiff_t count = file.read_some(block)) {
    if (count < 0) fail_on_file(path, "read", errno);
    refuse_over_limit(bytes.size() + count);  // A pipe has no size.
    bytes.append(block.data(), count);
  }
  if (S_ISFIFO(status.st_mode) && bytes.empty()) {
    throw Error(fmt::format("{}: cannot read: it is a pipe that nothing wrote to", path.string()));
  }
  return bytes;
}

int create_new_file(const fs::path& path, std::string_view bytes) {
  Descriptor file(open(path.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666));
  if (!file.is_open()) return errno;
  if (file.write_all(bytes) && file.close()) return 0;
  const int cause = errno;
  unlink(path.c_str());
  return cause;
}

int append_to_stream(const fs::path& path, std::string_view bytes) {
  const Descriptor stream(open(path.c_str(), O_WRONLY | O_APPEND | O_CLOEXEC));
  return stream.is_open() && stream.write_all(bytes) ? 0 : errno;
}

int check_writable_folder(const fs::path& path) {
  return access(path.c_str(), W_OK | X_OK) == 0 ? 0 : errno;
}

TemporaryFolder::TemporaryFolder() {
  std::string pattern = fs::temp_directory_path() / "rastercheck-XXXXXX";
  if (mkdtemp(pattern.data()) == nullptr) fail_on_file(pattern, "create the folder", errno);
  path_ = pattern;
}

}  // namespace rastercheck::internal
