#pragma once

#include <cstddef>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <string>

namespace isohyet {

inline std::string text_of(const std::uint8_t* data, std::size_t size) { return {data, data + size}; }

/// Makes a finding of a result that breaks a promise.
inline void require(bool holds, const char* promise) {
  if (holds) return;
  std::fprintf(stderr, "broken promise: %s\n", promise);
  std::abort();
}

}  // namespace isohyet
