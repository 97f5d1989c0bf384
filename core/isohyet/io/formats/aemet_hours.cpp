#include "isohyet/io/formats/table_format.h"

namespace isohyet {

/// The table format of hourly observations from AEMET, Spain's weather service. The "fint" column is the time at the
/// end of each hour.
TableFormat aemet_hours_format() {
  const auto identify = [](const PlanSearch& search) { return has_headings(search.header, {"idema", "fint"}); };
  return {.name = "aemet-hours", .label = "AEMET", .identify = identify, .plan = plan_depths_stamped_at_end};
}

}  // namespace isohyet
