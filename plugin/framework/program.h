#pragma once

#include "framework/algorithm.h"

namespace isohyet {

/// Runs the command line that main() was given, and ends the process with its exit status.
[[noreturn]] void run_program(Catalogue catalogue, int count, char** values);

}  // namespace isohyet
