#pragma once

#include <string>

#include "framework/algorithm.h"

namespace isohyet {

std::string program_help(const Catalogue& catalogue);
std::string command_help(const std::string& name, const Algorithm& algorithm);

}  // namespace isohyet
