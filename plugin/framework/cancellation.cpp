#include "framework/cancellation.h"

#include <atomic>
#include <csignal>
#include <thread>

#include "framework/system.h"

namespace isohyet {
namespace {

std::atomic<bool> cancel_flag{false};

void on_signal(int number) {
  cancel_flag = true;
  std::signal(number, SIG_DFL);
}

}  // namespace

void cancel_on_signal() {
  std::signal(SIGINT, on_signal);
  std::signal(SIGTERM, on_signal);
#ifdef SIGBREAK
  std::signal(SIGBREAK, on_signal);
#endif
#ifdef SIGPIPE
  // If the calling process has exited, a write to its pipe must not kill us before the unfinished files are removed.
  std::signal(SIGPIPE, SIG_IGN);
#endif
}

void cancel_on_end_of_input() {
  std::thread([] {
    wait_for_end_of_input();
    cancel_flag = true;
  }).detach();
}

bool cancel_requested() { return cancel_flag; }

}  // namespace isohyet
