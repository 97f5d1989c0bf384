#ifndef _WIN32
#include <unistd.h>

#include <cerrno>
#include <cstdlib>
#include <filesystem>

#include "framework/system.h"

extern char** environ;  // not in every system's headers

namespace isohyet {

void prepare_process() {}

void end_process(int status) { std::_Exit(status); }

std::vector<std::string> command_line_words(int count, char** values) { return {values + 1, values + count}; }

bool is_terminal(std::FILE* stream) { return isatty(fileno(stream)) != 0; }

void write_now(std::FILE* stream, const std::string& text) {
  std::fwrite(text.data(), 1, text.size(), stream);
  std::fflush(stream);
}

void wait_for_end_of_input() {
  // Reading the descriptor, not stdin, holds no lock that the program's end would wait for.
  char byte = 0;
  for (ssize_t size = 1; size > 0 || (size < 0 && errno == EINTR);) size = read(STDIN_FILENO, &byte, 1);
}

std::string program_file() {
  std::error_code absent;
  return std::filesystem::read_symlink("/proc/self/exe", absent).string();
}

std::vector<std::string> environment_entries() {
  std::vector<std::string> entries;
  for (char** entry = environ; *entry != nullptr; ++entry) entries.emplace_back(*entry);
  return entries;
}

void remove_from_environment(const std::string& name) { unsetenv(name.c_str()); }

char folder_separator() { return ':'; }

}  // namespace isohyet
#endif
