#pragma once

#include <optional>

#include "isohyet/io/rain/layout.h"

namespace isohyet {

/// The layout, unit and quality flags of a download from NOAA, DWD, ECA&D, BoM or ANA, known by its header.
std::optional<Layout> find_service_layout(const Header& header, const SeriesSource& source);

}  // namespace isohyet
