#pragma once

#include <memory>

#include "framework/arguments.h"
#include "isohyet/base/depth_unit.h"
#include "isohyet/space/raster.h"

namespace isohyet {

Parameter output_unit_parameter();
OutputUnit output_unit(const Arguments& arguments);

/// Wraps a raster writer, so that depths given in mm are converted to `unit` before they are written.
std::unique_ptr<RasterSink> in_unit(OutputUnit unit, std::unique_ptr<RasterSink> sink);

}  // namespace isohyet
