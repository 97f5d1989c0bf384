#include "isohyet/io/formats/table_format.h"

namespace isohyet {
namespace {

constexpr const char* kBomStation = "bureauofmeteorologystationnumber";

bool identify_bom(const PlanSearch& search) {
  const Header& header = search.header;
  return column_with_prefix(header, kBomStation) != kNoColumn &&
         column_with_prefix(header, "rainfallamount") != kNoColumn && has_headings(header, {"Year", "Month", "Day"});
}

void plan_bom(PlanSearch& search) {
  const Header& header = search.header;
  search.id_column = column_with_prefix(header, kBomStation);
  search.dates = {.year = column_with_heading(header, "Year"),
                  .month = column_with_heading(header, "Month"),
                  .day = column_with_heading(header, "Day")};
  search.rain = {column_with_prefix(header, "rainfallamount")};
  search.set_column(PlanField::kDuration, column_with_prefix(header, "periodover"));
  search.plan.unit = RainUnit::kMm;
}

bool is_bom_companion(std::string_view name) { return name.ends_with("_note.txt"); }

}  // namespace

TableFormat bom_format() {
  return {.name = "bom",
          .label = "Bureau of Meteorology",
          .identify = identify_bom,
          .plan = plan_bom,
          .is_companion = is_bom_companion};
}

}  // namespace isohyet
