#include "isohyet/base/parallel.h"

#include <tbb/global_control.h>
#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

#include <algorithm>
#include <cfloat>
#include <optional>

namespace isohyet {

void parallel_for(std::size_t count, const std::function<void(std::size_t)>& body) {
  if (count == 1) {
    body(0);
    return;
  }
  // Isolation stops a thread that is waiting here from stealing an outer loop's task, which could deadlock on a lock
  // that the thread holds. A separate task context stops an exception in an outer loop from silently cancelling this
  // loop.
  tbb::this_task_arena::isolate([&] {
    tbb::task_group_context context(tbb::task_group_context::isolated);
    const auto task = [&body](std::size_t index) {
#ifdef __MINGW32__
      // MinGW's exp and pow use the x87 FPU, which MinGW sets to full precision only on the main thread.
      _fpreset();
#endif
      body(index);
    };
    tbb::parallel_for(std::size_t{0}, count, task, context);
  });
}

void set_thread_count(std::size_t threads) {
  static std::optional<tbb::global_control> limit;
  limit.reset();
  if (threads > 0) limit.emplace(tbb::global_control::max_allowed_parallelism, threads);
}

std::size_t thread_count() {
  return std::min(tbb::global_control::active_value(tbb::global_control::max_allowed_parallelism),
                  static_cast<std::size_t>(tbb::this_task_arena::max_concurrency()));
}

}  // namespace isohyet
