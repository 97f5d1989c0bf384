#pragma once

#include <string>
#include <vector>

namespace isohyet {

/// Starts Qt, and returns the words of the command line after the program's name, in UTF-8.
std::vector<std::string> start_qt(int count, char** values);
/// Sets GDAL and PROJ up, before their first use: off the network, and in a self-contained engine on its own data,
/// whatever the environment says.
void prepare_libraries();

}  // namespace isohyet
