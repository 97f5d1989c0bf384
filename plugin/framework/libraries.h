#pragma once

#include <string>
#include <vector>

namespace isohyet {

/// Starts Qt, and returns the words of the command line after the program's name, in UTF-8.
std::vector<std::string> start_qt(int count, char** values);
/// Configures GDAL and PROJ, and must be called before their first use. It disables their network access, and makes a
/// self-contained engine use its bundled data files whatever the environment variables say.
void prepare_libraries();

}  // namespace isohyet
