#pragma once

#include <cstdio>
#include <string>
#include <vector>

/// What the program needs of the operating system: system_posix.cpp and system_windows.cpp.
namespace isohyet {

/// Call it first.
void prepare_process();
/// Ends it at once, without the libraries' exit handlers.
[[noreturn]] void end_process(int status);
/// In UTF-8, without the program's name.
std::vector<std::string> command_line_words(int count, char** values);

bool is_terminal(std::FILE* stream);
/// Writes UTF-8, and flushes it.
void write_now(std::FILE* stream, const std::string& text);
/// Returns when standard input closes.
void wait_for_end_of_input();

/// The program's own file in UTF-8, or nothing on a system that has no packaged engine.
std::string program_file();
/// The environment, as NAME=VALUE in UTF-8.
std::vector<std::string> environment_entries();
void remove_from_environment(const std::string& name);
/// What separates the folders of a list such as PATH.
char folder_separator();

}  // namespace isohyet
