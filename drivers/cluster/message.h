// Values as bytes, between processes of the same program.
#pragma once

#include <cstring>
#include <span>
#include <vector>

#include "drivers/records/packed.h"

namespace prescope::message {

template <class Value>
requires std::is_trivially_copyable_v<Value>
void put(std::string& out, const Value& value) {
  out.append(reinterpret_cast<const char*>(&value), sizeof value);
}

template <class Value>
requires std::is_trivially_copyable_v<Value>
void take(std::string_view& in, Value& value) {
  std::memcpy(&value, in.data(), sizeof value);
  in.remove_prefix(sizeof value);
}

// A string, or a vector of numbers.
template <class Container>
void put_array(std::string& out, const Container& values) {
  put(out, values.size());
  const auto bytes = std::as_bytes(std::span(values));
  out.append(reinterpret_cast<const char*>(bytes.data()), bytes.size());
}

template <class Container>
void take_array(std::string_view& in, Container& values) {
  std::size_t size = 0;
  take(in, size);
  values.resize(size);
  const auto bytes = std::as_writable_bytes(std::span(values));
  if (size > 0) std::memcpy(bytes.data(), in.data(), bytes.size());
  in.remove_prefix(bytes.size());
}

inline void put_entries(std::string& out, const std::vector<Packed>& entries) {
  for (const Packed& entry : entries) {
    put(out, entry.summary);
    for (const std::string& pool : entry.pools) put_array(out, pool);
  }
}

// All that is left of the message.
inline std::vector<Packed> take_entries(std::string_view in) {
  std::vector<Packed> out;
  while (!in.empty()) {
    take(in, out.emplace_back().summary);
    for (std::string& pool : out.back().pools) take_array(in, pool);
  }
  return out;
}

}  // namespace prescope::message
