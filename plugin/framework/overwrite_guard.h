#pragma once

#include "framework/arguments.h"

namespace isohyet {

/// Throws InputError if an output would replace an input or another output.
/// Different layers of one GeoPackage do not clash.
void refuse_overwrites(const Arguments& arguments);

/// Throws InputError if `file`, which is to be written into an output folder, would replace an input.
void refuse_overwrite(const Arguments& arguments, const std::filesystem::path& file);

}  // namespace isohyet
