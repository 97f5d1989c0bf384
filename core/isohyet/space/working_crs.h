#pragma once

#include "isohyet/space/shape.h"
#include "isohyet/space/site.h"

namespace isohyet {

/// The CRS that cells are laid out in when the user names none: that of the catchments, or else of the gauges, if
/// it is true to scale, and otherwise the local UTM zone. One of the two layers may be empty.
Crs working_crs(const CatchmentLayer& catchments, const SiteLayer& gauges);

/// The bounds in `to` of a box in `from`, whose edges may bend.
Box transformed(const Box& box, const Crs& from, const Crs& to);

/// It reaches past 180 degrees if that makes it narrower.
Box bounds(std::span<const Site> sites, const Crs& from, const Crs& to);

}  // namespace isohyet
