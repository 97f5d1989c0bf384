#pragma once

#include <type_traits>

#include "isohyet/kernels/aligned.h"

namespace isohyet {

/// Scratch to declare `thread_local`, which a vector must not be: MinGW frees a thread's storage before it runs the
/// destructors, and the thread then hangs or crashes as it ends. So there the scratch outlives its thread.
template <typename T>
class ThreadScratch {
 public:
  T* of_size(std::size_t count) {
    values_.resize(count);
    return values_.data();
  }

 private:
#ifdef __MINGW32__
  AlignedVector<T>& values_ = *new AlignedVector<T>;
#else
  AlignedVector<T> values_;
#endif
};

#ifdef __MINGW32__
static_assert(std::is_trivially_destructible_v<ThreadScratch<float>>);
#endif

}  // namespace isohyet
