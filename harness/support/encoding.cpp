#include <fmt/format.h>
#include <rastercheck/error.hpp>

#include <algorithm>

#include "support/os/system.hpp"
#include "support/text.hpp"

namespace rastercheck::internal {
namespace {

using namespace std::string_view_literals;

/// The wide encoding that a byte-order mark declares, or that the zeros in ASCII text betray.
const char* wide_encoding(std::string_view bytes) {
  if (bytes.starts_with("\xFF\xFE\0\0"sv)) return "UTF-32LE";
  if (bytes.starts_with("\0\0\xFE\xFF"sv)) return "UTF-32BE";
  if (bytes.starts_with("\xFF\xFE")) return "UTF-16LE";
  if (bytes.starts_with("\xFE\xFF")) return "UTF-16BE";
  if (bytes.size() < 4) return nullptr;
  if (bytes[0] != 0 && bytes[1] == 0 && bytes[2] != 0 && bytes[3] == 0) return "UTF-16LE";
  if (bytes[0] == 0 && bytes[1] != 0 && bytes[2] == 0 && bytes[3] != 0) return "UTF-16BE";
  return nullptr;
}

[[noreturn]] void fail_after(std::string_view text, std::string_view name, std::string_view cause) {
  throw Error(fmt::format("{}:{}: {}", name, std::ranges::count(text, '\n') + 1, cause));
}

std::string to_utf8(std::string& bytes, const char* encoding, std::string_view name) {
  auto converted = convert_to_utf8(bytes, encoding);
  if (!converted)
    fail_after("", name, fmt::format("this system cannot read {}; save it as UTF-8", encoding));
  if (!converted->is_whole)
    fail_after(converted->text, name, fmt::format("broken or cut-off {} text", encoding));
  return std::move(converted->text);
}

}  // namespace

std::string decode_text(std::string bytes, std::string_view name) {
  if (const char* encoding = wide_encoding(bytes)) bytes = to_utf8(bytes, encoding, name);
  std::size_t kept = 0;
  for (std::size_t i = 0; i < bytes.size(); ++i) {
    const std::string_view rest = std::string_view(bytes).substr(i);
    if (rest[0] == '\0') {
      fail_after({bytes.data(), kept}, name, "a zero byte: this is not a text file");
    } else if (rest.starts_with("\xEF\xBB\xBF")) {
      i += 2;
    } else if (rest.starts_with("\xC2\xA0")) {
      bytes[kept++] = ' ';
      ++i;
    } else if (!rest.starts_with("\r\n") && rest != "\x1A") {  // DOS ends a file with Ctrl-Z.
      bytes[kept++] = rest[0] == '\r' ? '\n' : rest[0];
    }
  }
  bytes.resize(kept);
  return bytes;
}

}  // namespace rastercheck::internal
