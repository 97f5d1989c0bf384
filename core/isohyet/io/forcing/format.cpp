#include "isohyet/io/forcing/format.h"

#include "isohyet/base/descriptor_list.h"

namespace isohyet {

const std::vector<ForcingFormat>& forcing_formats() {
  // Saved Processing models hold a place in this list, so add to its end only.
  static const std::vector<ForcingFormat> formats{
      ISOHYET_DESCRIPTOR(ForcingFormat, swat_plus_format),
      ISOHYET_DESCRIPTOR(ForcingFormat, raven_format),
      ISOHYET_DESCRIPTOR(ForcingFormat, swmm_format),
      ISOHYET_DESCRIPTOR(ForcingFormat, hms_format),
  };
  return formats;
}

std::string unless_steps_divide_a_day(const TimeAxis& time) {
  return kOneDay.seconds % time.length.seconds == 0 ? "" : "they must divide a day";
}

std::string unless_on_whole_minutes(const TimeAxis& time) {
  const bool whole = time.length.seconds % 60 == 0 && time.starts.front().time_since_epoch().count() % 60 == 0;
  return whole ? "" : "they must start on whole minutes";
}

}  // namespace isohyet
