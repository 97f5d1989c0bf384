#include "isohyet/io/formats/table_format.h"

namespace isohyet {
namespace {

bool identify_knmi(const PlanSearch& search) {
  return column_with_prefix(search.header, "stn") != kNoColumn &&
         (has_headings(search.header, {"YYYYMMDD", "RH"}) || has_headings(search.header, {"YYYYMMDD", "RD"}));
}

/// Sets out how to read a file from KNMI, the Dutch weather service. The rain is in column RH (weather stations) or RD
/// (rain gauges), in tenths of mm, and -1 means under 0.05 mm. Hours mark the end of the interval: hour 5 is 04:00 to
/// 05:00.
void plan_knmi(PlanSearch& search) {
  const Header& header = search.header;
  search.id_column = column_with_prefix(header, "stn");
  search.dates.date = column_with_heading(header, "YYYYMMDD");
  search.dates.clock = column_with_heading(header, has_headings(header, {"HH"}) ? "HH" : "H");
  search.rain = {column_with_heading(header, has_headings(header, {"RH"}) ? "RH" : "RD")};
  search.plan.unit = RainUnit::kTenths;
  if (search.dates.clock != kNoColumn) search.plan.stamps = Stamps::kEnd;
  search.plan.readings = ReadingKind::kDepth;
  search.plan.markers.trace = {"-1"};
}

}  // namespace

TableFormat knmi_format() { return {.name = "knmi", .label = "KNMI", .identify = identify_knmi, .plan = plan_knmi}; }

}  // namespace isohyet
