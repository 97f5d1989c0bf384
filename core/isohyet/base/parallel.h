#pragma once

#include <cstddef>
#include <functional>

namespace isohyet {

/// Calls `body(0)` to `body(count - 1)` on all cores, and rethrows the first exception.
/// Results must not depend on the thread count: give each index its own output, and add them up afterwards.
void parallel_for(std::size_t count, const std::function<void(std::size_t)>& body);

/// Sets the maximum number of threads for every later parallel_for in the process. 0 means all cores.
void set_thread_count(std::size_t threads);
std::size_t thread_count();

}  // namespace isohyet
