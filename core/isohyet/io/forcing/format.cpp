#include "isohyet/io/forcing/format.h"

#include "isohyet/base/descriptor_list.h"

namespace isohyet {

const std::vector<ForcingFormat>& forcing_formats() {
  // Saved QGIS Processing models store a format by its index in this list, so add new formats only at the end.
  static const std::vector<ForcingFormat> formats{
      ISOHYET_DESCRIPTOR(ForcingFormat, swat_plus_format),
      ISOHYET_DESCRIPTOR(ForcingFormat, raven_format),
      ISOHYET_DESCRIPTOR(ForcingFormat, swmm_format),
      ISOHYET_DESCRIPTOR(ForcingFormat, hms_format),
  };
  return formats;
}

std::string day_division_problem(const TimeAxis& time) {
  return kOneDay.seconds % time.length.seconds == 0 ? "" : "the steps must divide a day";
}

std::string whole_minutes_problem(const TimeAxis& time) {
  const bool whole = time.length.seconds % 60 == 0 && time.starts.front().time_since_epoch().count() % 60 == 0;
  return whole ? "" : "the steps must start on whole minutes";
}

}  // namespace isohyet
