#ifndef _WIN32
#include <unistd.h>

#include <cerrno>
#include <cstdlib>

#include "framework/system.h"

namespace isohyet {

void prepare_process() {}

void end_process(int status) { std::_Exit(status); }

bool is_terminal(std::FILE* stream) { return isatty(fileno(stream)) != 0; }

void write_now(std::FILE* stream, const std::string& text) {
  std::fwrite(text.data(), 1, text.size(), stream);
  std::fflush(stream);
}

void wait_for_end_of_input() {
  // Read the file descriptor directly: a blocking read of `stdin` would hold a stdio lock, and hang the program's exit.
  char byte = 0;
  for (ssize_t size = 1; size > 0 || (size < 0 && errno == EINTR);) size = read(STDIN_FILENO, &byte, 1);
}

}  // namespace isohyet
#endif
