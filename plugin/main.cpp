#include <string>
#include <vector>

#include "framework/program.h"
#include "isohyet/base/text.h"

namespace isohyet {
/// Every file in algorithms/. CMake writes its definition from catalogue.cpp.in.
Catalogue all_algorithms();
}  // namespace isohyet

#ifdef _WIN32
// The narrow arguments would be in the legacy code page, which cannot hold every file name.
int wmain(int count, wchar_t** values) {
  std::vector<std::string> words;
  for (int i = 1; i < count; ++i) words.push_back(isohyet::to_utf8(values[i]));
  isohyet::run_program(isohyet::all_algorithms(), words);
}
#else
int main(int count, char** values) {
  isohyet::run_program(isohyet::all_algorithms(), std::vector<std::string>(values + 1, values + count));
}
#endif
