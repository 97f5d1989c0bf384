#include "isohyet/io/detect/proposals.h"
#include "isohyet/io/formats/table_format.h"
#include "isohyet/io/plan/field_text.h"

namespace isohyet {
namespace {

bool identify_aemet_months(const PlanSearch& search) {
  const Header& header = search.header;
  if (!has_headings(header, {"P1", "P31"}) || column_with_prefix(header, "indicativo") == kNoColumn) return false;
  const auto has_decimals = [](std::string_view cell) { return cell.find_first_of(".,") != std::string_view::npos; };
  for (std::size_t i = 0; i < header.keys.size(); ++i) {
    if (day_of_heading(header.keys[i]) > 0 && search.sample.share(i, has_decimals) > 0) return false;
  }
  return true;
}

/// Sets out how to read the tables of AEMET (Spain's weather service) that have a row per month. Columns P1 to P31 hold
/// daily rain in tenths of mm, where -3 is a trace, and -4 means that the day's rain is included in a later reading.
void plan_aemet_months(PlanSearch& search) {
  detect_layout(search);
  search.plan.unit = RainUnit::kTenths;
  search.plan.markers = {.trace = {"-3"}, .accumulated = {"-4"}};
}

}  // namespace

TableFormat aemet_months_format() {
  return {.name = "aemet-months", .label = "AEMET", .identify = identify_aemet_months, .plan = plan_aemet_months};
}

}  // namespace isohyet
