#include "framework/program.h"

namespace isohyet {
/// Every file in algorithms/. CMake writes its definition from catalogue.cpp.in.
Catalogue all_algorithms();
}  // namespace isohyet

int main(int count, char** values) { isohyet::run_program(isohyet::all_algorithms(), count, values); }
