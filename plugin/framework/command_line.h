#pragma once

#include <span>
#include <string>

#include "framework/algorithm.h"

namespace isohyet {

/// Parses the command-line arguments that follow the command's name. Throws InputError for an unknown flag or an
/// invalid value.
Arguments parse_command_line(const Catalogue& catalogue, const std::string& command,
                             std::span<const std::string> words);

}  // namespace isohyet
