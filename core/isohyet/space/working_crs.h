#pragma once

#include "isohyet/space/shape.h"
#include "isohyet/space/site.h"

namespace isohyet {

/// The default CRS for grids of cells. It is the catchments' CRS if that is true to scale, or else the gauges' CRS if
/// that is, or else a local projection (usually the UTM zone). One of the two layers may be empty.
Crs working_crs(const CatchmentLayer& catchments, const SiteLayer& gauges);

/// The bounding box, in the CRS `to`, of a box given in the CRS `from`. It allows for edges that bend when reprojected.
Box transformed(const Box& box, const Crs& from, const Crs& to);

/// The bounding box of the sites in the CRS `to`. It extends past 180 degrees of longitude if that makes it narrower.
Box bounds(std::span<const Site> sites, const Crs& from, const Crs& to);

}  // namespace isohyet
