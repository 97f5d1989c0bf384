
#include "isohyet/io/detect/proposals.h"
#include "isohyet/io/formats/table_format.h"
#include "isohyet/io/plan/field_text.h"

namespace isohyet {
namespace {

bool identify_aemet_months(const PlanSearch& search) {
  const Header& header = search.header;
  if (!has_headings(header, {"P1", "P31"}) || column_starting(header, "indicativo") == kNoColumn) return false;
  const auto has_decimals = [](std::string_view cell) { return cell.find_first_of(".,") != std::string_view::npos; };
  for (std::size_t i = 0; i < header.keys.size(); ++i) {
    if (day_of_heading(header.keys[i]) > 0 && search.sample.share(i, has_decimals) > 0) return false;
  }
  return true;
}

/// P1 to P31 are tenths of mm, with -3 for a trace and -4 for a day that is counted in a later one.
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
