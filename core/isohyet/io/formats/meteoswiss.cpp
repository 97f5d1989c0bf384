#include "isohyet/io/formats/table_format.h"

namespace isohyet {

/// The format of MeteoSwiss's hourly and ten-minute data. Timestamps mark the end of the interval: hour 13 is 12:01 to
/// 13:00.
TableFormat meteoswiss_format() {
  const auto identify = [](const PlanSearch& search) {
    return has_headings(search.header, {"rre150h0"}) || has_headings(search.header, {"rre150z0"});
  };
  return {.name = "meteoswiss", .label = "MeteoSwiss", .identify = identify, .plan = plan_depths_stamped_at_end};
}

}  // namespace isohyet
