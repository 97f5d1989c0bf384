#pragma once

#include <memory>

#include "framework/arguments.h"
#include "isohyet/base/depth_unit.h"
#include "isohyet/space/raster.h"

namespace isohyet {

Parameter output_unit_parameter();
OutputUnit output_unit(const Arguments& arguments);

/// A sink that takes mm, and passes them on in `unit`.
std::unique_ptr<RasterSink> in_unit(OutputUnit unit, std::unique_ptr<RasterSink> sink);

}  // namespace isohyet
