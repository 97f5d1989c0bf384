#pragma once

#include <memory>

#include "framework/arguments.h"
#include "isohyet/records/time_zone.h"

namespace isohyet {

Parameter time_zone_parameter();
/// The time zone of --time-zone, with its UTC offsets from the system's database. Null without that flag.
std::shared_ptr<const TimeZone> load_time_zone(const Arguments& arguments);

}  // namespace isohyet
