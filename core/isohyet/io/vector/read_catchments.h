#pragma once

#include <string>

#include "isohyet/base/progress.h"
#include "isohyet/space/shape.h"

namespace isohyet {

struct CatchmentSource {
  std::string address;     ///< `path` or `path|layername=NAME`
  std::string name_field;  ///< empty to find one
  Crs crs;                 ///< overrides the layer's own
  Crs crs_if_none;         ///< assumed, with a warning, for a layer that has none
};

/// Valid polygons with distinct names. Throws InputError.
CatchmentLayer read_catchments(const CatchmentSource& source, Progress& progress);

}  // namespace isohyet
