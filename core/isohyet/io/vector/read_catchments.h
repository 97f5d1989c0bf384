#pragma once

#include <string>

#include "isohyet/base/progress.h"
#include "isohyet/space/shape.h"

namespace isohyet {

struct CatchmentSource {
  std::string address;     ///< `path` or `path|layername=NAME`
  std::string name_field;  ///< the attribute with the catchments' names; empty to detect it
  Crs crs;                 ///< if known, this overrides the layer's own CRS
  Crs crs_if_none;         ///< the CRS to assume, with a warning, if the layer has none
};

/// Reads a polygon layer as catchments, repairing invalid polygons and making the names unique. Throws InputError.
CatchmentLayer read_catchments(const CatchmentSource& source, Progress& progress);

}  // namespace isohyet
