#pragma once

#include "isohyet/records/records.h"
#include "isohyet/space/shape.h"
#include "report/figures.h"

/// The map of catchments and gauges that reports share.
namespace isohyet {

/// A label for each gauge: "Aspen (050370)", or the id alone if the name is empty.
std::vector<std::string> gauge_labels(std::span<const Site> gauges, std::span<const std::string> names);

/// A map of the catchments' outlines, with every gauge as a dot that shows its label on hovering.
report::AreaMap plain_map(const CatchmentLayer& layer, const Records& records, std::span<const std::string> labels);
/// A map of the catchments' outlines and the gauges at full page width, with a title and the catchments' names.
report::AreaMap overview_map(const CatchmentLayer& layer, const Records& records, std::span<const std::string> labels);

}  // namespace isohyet
