#pragma once

#include "isohyet/records/records.h"
#include "isohyet/space/shape.h"
#include "report/figures.h"

/// The map of catchments and gauges that reports share.
namespace isohyet {

/// "Aspen (050370)", or the id alone where the name is empty.
std::vector<std::string> gauge_labels(std::span<const Site> gauges, std::span<const std::string> names);

/// The catchments' outlines, and every gauge as a dot that shows its label on hovering.
report::AreaMap plain_map(const CatchmentLayer& layer, const Records& records, std::span<const std::string> labels);
/// The same with a title and the catchments' names, as wide as the page.
report::AreaMap overview_map(const CatchmentLayer& layer, const Records& records, std::span<const std::string> labels);

}  // namespace isohyet
