#pragma once

#include "framework/arguments.h"

namespace isohyet {

/// Throws InputError if an output would replace an input or another output.
/// Different layers of one GeoPackage do not clash.
void refuse_overwrites(const Arguments& arguments);

}  // namespace isohyet
