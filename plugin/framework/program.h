#pragma once

#include <string>
#include <vector>

#include "framework/algorithm.h"

namespace isohyet {

/// Runs one command line, given in UTF-8 without the program's name, and ends the process with its exit status.
[[noreturn]] void run_program(Catalogue catalogue, std::vector<std::string> words);

}  // namespace isohyet
