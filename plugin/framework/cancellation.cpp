#include "framework/cancellation.h"

#include <QFile>
#include <atomic>
#include <csignal>
#include <thread>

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
#ifdef SIGPIPE
  // A caller that has gone must not stop us before the unfinished files are removed.
  std::signal(SIGPIPE, SIG_IGN);
#endif
}

void cancel_on_end_of_input() {
  std::thread([] {
    // Reading the descriptor, not stdin, holds no lock that exit() would wait for.
    QFile input;
    if (!input.open(0, QIODevice::ReadOnly | QIODevice::Unbuffered)) return;
    char byte = 0;
    while (input.read(&byte, 1) == 1) {
    }
    cancel_flag = true;
  }).detach();
}

bool cancel_requested() { return cancel_flag; }

}  // namespace isohyet
