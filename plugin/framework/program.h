#pragma once

#include <string>
#include <vector>

#include "framework/algorithm.h"

namespace isohyet {

/// Runs one command line, given in UTF-8 without the program's name. Returns the exit status.
int run_program(Catalogue catalogue, std::vector<std::string> words);

}  // namespace isohyet
