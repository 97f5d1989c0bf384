#pragma once

#include <type_traits>

#include "isohyet/kernels/aligned.h"

namespace isohyet {

/// A scratch buffer that is safe to declare `thread_local`. A plain std::vector is not: MinGW frees a thread's storage
/// before it runs the destructors, so the thread hangs or crashes as it ends. On MinGW the buffer is therefore leaked.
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
