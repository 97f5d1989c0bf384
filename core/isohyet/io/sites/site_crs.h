#pragma once

#include <string>

#include "isohyet/io/read_records.h"

namespace isohyet {

/// Gives `layer` the CRS that the user or the headings name if it has none, and checks its coordinates against it.
/// Throws InputError for a CRS that is missing, or that the coordinates cannot be in.
void settle_site_crs(SiteLayer& layer, const SiteSource& source, bool named_degrees, const std::string& name,
                     Progress& progress);

}  // namespace isohyet
