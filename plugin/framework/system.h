#pragma once

#include <cstdio>
#include <string>

/// Operating-system services that Qt lacks, implemented in system_posix.cpp and system_windows.cpp.
namespace isohyet {

/// Sets up the process for this operating system. Call it before anything else.
void prepare_process();
/// Ends the process at once, without running the libraries' exit handlers.
[[noreturn]] void end_process(int status);

bool is_terminal(std::FILE* stream);
/// Writes UTF-8, and flushes it.
void write_now(std::FILE* stream, const std::string& text);
/// Returns when standard input closes.
void wait_for_end_of_input();

}  // namespace isohyet
