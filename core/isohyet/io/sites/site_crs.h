#pragma once

#include <string>

#include "isohyet/io/read_records.h"

namespace isohyet {

/// Sets the layer's CRS and checks its coordinates against it. A CRS given by the user overrides the file's, and
/// longitude and latitude headings imply WGS 84 if there is no other. Throws InputError if the CRS is unknown, or the
/// coordinates are impossible in it.
void settle_site_crs(SiteLayer& layer, const SiteSource& source, bool named_degrees, const std::string& name,
                     Progress& progress);

}  // namespace isohyet
