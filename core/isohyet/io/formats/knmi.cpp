
#include "isohyet/io/formats/table_format.h"

namespace isohyet {
namespace {

bool identify_knmi(const PlanSearch& search) {
  return column_starting(search.header, "stn") != kNoColumn &&
         (has_headings(search.header, {"YYYYMMDD", "RH"}) || has_headings(search.header, {"YYYYMMDD", "RD"}));
}

/// RH is the rain at weather stations and RD at rain gauges, in tenths of mm; -1 is under 0.05 mm. Hour 5 runs from
/// 04:00 to 05:00.
void plan_knmi(PlanSearch& search) {
  const Header& header = search.header;
  search.id_column = column_starting(header, "stn");
  search.dates.date = column_headed(header, "YYYYMMDD");
  search.dates.clock = column_headed(header, has_headings(header, {"HH"}) ? "HH" : "H");
  search.rain = {column_headed(header, has_headings(header, {"RH"}) ? "RH" : "RD")};
  search.plan.unit = RainUnit::kTenths;
  if (search.dates.clock != kNoColumn) search.plan.stamps = Stamps::kEnd;
  search.plan.readings = ReadingKind::kDepth;
  search.plan.markers.trace = {"-1"};
}

}  // namespace

TableFormat knmi_format() { return {.name = "knmi", .label = "KNMI", .identify = identify_knmi, .plan = plan_knmi}; }

}  // namespace isohyet
