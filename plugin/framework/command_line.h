#pragma once

#include <span>
#include <string>

#include "framework/arguments.h"

namespace isohyet {

/// Reads the words after the command's name. Throws InputError.
Arguments parse_command_line(const std::string& command, const ParameterList& parameters,
                             std::span<const std::string> words);

}  // namespace isohyet
