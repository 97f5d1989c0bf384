#pragma once

#include <cstdio>
#include <string>

/// What the program needs of the operating system, and Qt lacks: system_posix.cpp and system_windows.cpp.
namespace isohyet {

/// Call it first.
void prepare_process();
/// Ends it at once, without the libraries' exit handlers.
[[noreturn]] void end_process(int status);

bool is_terminal(std::FILE* stream);
/// Writes UTF-8, and flushes it.
void write_now(std::FILE* stream, const std::string& text);
/// Returns when standard input closes.
void wait_for_end_of_input();

}  // namespace isohyet
