#include "framework/program.h"

namespace isohyet {
/// The algorithms of all the files in algorithms/. CMake generates the definition from catalogue.cpp.in.
Catalogue all_algorithms();
}  // namespace isohyet

int main(int count, char** values) { isohyet::run_program(isohyet::all_algorithms(), count, values); }
