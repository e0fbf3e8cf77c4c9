// Messages between the harness and its workers. Both are one program, so values travel as bytes.
// A struct that holds a list or a text goes field by field, as its fields_of() gives them.
#pragma once

#include <rastercheck/error.hpp>
#include "subject/subject.hpp"

#include <cstring>
#include "core/case_fields.hpp"

namespace rastercheck::internal::wire {

template <typename Value>
void put(std::string& out, const Value& value) {
  if constexpr (std::is_trivially_copyable_v<Value>) {
    out.append(reinterpret_cast<const char*>(&value), sizeof value);
  } else if constexpr (requires { value.data(); }) {
    put(out, value.size());
    // With room for the rest, or a large picture would be copied to add a few bytes.
    const std::size_t bytes = value.size() * sizeof value[0];
    if (bytes > 1U << 20) out.reserve(out.size() + bytes + bytes / 8);
    if (bytes != 0) out.append(reinterpret_cast<const char*>(value.data()), bytes);
  } else {
    for_each_of(fields_of(value), [&](auto member) { put(out, value.*member); });
  }
}

template <typename Value>
void get(std::string_view& in, Value& value) {
  const auto expect = [&](std::size_t count, std::size_t size) {
    if (count > in.size() / size) throw Error("a worker sent a broken message");
  };
  const auto take = [&](void* to, std::size_t bytes) {
    if (bytes != 0) std::memcpy(to, in.data(), bytes);
    in.remove_prefix(bytes);
  };
  if constexpr (std::is_trivially_copyable_v<Value>) {
    expect(1, sizeof value);
    take(&value, sizeof value);
  } else if constexpr (requires { value.data(); }) {
    std::size_t count = 0;
    get(in, count);
    expect(count, sizeof value[0]);
    value.resize(count);
    take(value.data(), count * sizeof value[0]);
  } else {
    for_each_of(fields_of(value), [&](auto member) { get(in, value.*member); });
  }
}

template <typename... Values>
std::string pack(const Values&... values) {
  std::string out;
  (put(out, values), ...);
  return out;
}

template <typename Value>
Value take(std::string_view& in) {
  Value value{};
  get(in, value);
  return value;
}

}  // namespace rastercheck::internal::wire
