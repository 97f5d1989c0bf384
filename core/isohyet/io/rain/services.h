#pragma once

#include <optional>

#include "isohyet/io/rain/layout.h"

namespace isohyet {

/// The layout, unit and quality flags of a weather service's download, known by its header.
std::optional<Layout> find_service_layout(const Header& header, const SeriesSource& source);
/// `gauges` settles which of its columns holds their ids.
std::optional<Layout> find_service_layout(const Header& header, const SeriesSource& source, const GaugeIds& gauges);

}  // namespace isohyet
