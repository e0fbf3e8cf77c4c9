#include "support/staged_file.hpp"

#include <fcntl.h>

#include <random>

#include "support/descriptor.hpp"
#include "support/file_error.hpp"

namespace rastercheck {
namespace {

/// /dev/stdout and /dev/fd/N are streams even when they lead to a plain file.
bool is_stream(const fs::path& path) {
  std::error_code ignored;
  const fs::path folder = path.parent_path();
  return fs::is_other(path, ignored) ||
         ((folder == "/dev" || folder == "/dev/fd") && fs::is_symlink(path, ignored));
}

}  // namespace

StagedFile::StagedFile(fs::path path, std::string_view bytes) : path_(std::move(path)) {
  if (is_stream(path_)) {
    const Descriptor stream(open(path_.c_str(), O_WRONLY | O_APPEND | O_CLOEXEC));
    if (!stream.is_open() || !stream.write_all(bytes)) fail_on_file(path_, "write", errno);
    return;
  }
  std::error_code error;
  if (fs::is_directory(path_, error)) fail_on_file(path_, "write", EISDIR);
  if (path_.has_parent_path()) {
    fs::create_directories(path_.parent_path(), error);
    if (error) fail_on_file(path_.parent_path(), "create the folder", error.value());
  }
  // Machines that share a folder may also share a process number, so the name is random.
  std::random_device random;
  const std::uint64_t number = std::uniform_int_distribution<std::uint64_t>()(random);
  hidden_ = path_.parent_path() / fmt::format(".rastercheck-{:016x}.partial", number);
  Descriptor file(open(hidden_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666));
  if (!file.is_open()) fail_on_file(path_, "write", errno);
  if (!file.write_all(bytes) || !file.close()) {
    const int cause = errno;
    unlink(hidden_.c_str());
    fail_on_file(path_, "write", cause);
  }
}

StagedFile::~StagedFile() {
  if (!hidden_.empty()) unlink(hidden_.c_str());
}

void StagedFile::commit() {
  if (hidden_.empty()) return;
  if (rename(hidden_.c_str(), path_.c_str()) != 0) fail_on_file(path_, "write", errno);
  hidden_.clear();
}

}  // namespace rastercheck
