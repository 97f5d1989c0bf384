#pragma once

#include <cstddef>
#include <new>
#include <vector>

namespace isohyet {

/// Allocates on a cache-line boundary, because a SIMD load that straddles two lines takes twice as long. `resize`
/// leaves new elements uninitialised, since these arrays are scratch space that is about to be filled.
template <typename T>
struct CacheLineAllocator {
  using value_type = T;  // NOLINT(readability-identifier-naming): the standard's name
  static constexpr std::align_val_t kAlignment{64};

  CacheLineAllocator() = default;
  template <typename U>
  explicit CacheLineAllocator(const CacheLineAllocator<U>& /*other*/) {}

  T* allocate(std::size_t count) { return static_cast<T*>(::operator new(count * sizeof(T), kAlignment)); }
  void deallocate(T* values, std::size_t /*count*/) { ::operator delete(values, kAlignment); }
  void construct(T* /*place*/) {}
  void construct(T* place, const T& value) { *place = value; }
  bool operator==(const CacheLineAllocator&) const = default;
};

template <typename T>
using AlignedVector = std::vector<T, CacheLineAllocator<T>>;

/// Rounds `count` up to a multiple of 8, so that an array of that many doubles fills whole SIMD vectors on any
/// processor.
constexpr std::size_t in_whole_vectors(std::size_t count) { return (count + 7) / 8 * 8; }

}  // namespace isohyet
