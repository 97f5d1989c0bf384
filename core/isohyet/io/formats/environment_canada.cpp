#include <algorithm>

#include "isohyet/io/formats/table_format.h"

namespace isohyet {
namespace {

std::size_t canadian_flag_column(const Header& header, std::size_t rain) {
  return std::min(column_with_heading(header, header.keys[rain] + "flag"),
                  column_with_heading(header, header.keys[rain] + "indicateur"));
}

bool identify_environment_canada(const PlanSearch& search) {
  const auto has = [&search](const char* start) { return column_with_prefix(search.header, start) != kNoColumn; };
  if (!has("climateid") && !has("idclimatologique") && !has("dataquality")) return false;
  return std::ranges::any_of(search.free_columns(), [&search](std::size_t i) {
    return search.role(i) == Role::kRain && canadian_flag_column(search.header, i) != kNoColumn;
  });
}

void plan_environment_canada(PlanSearch& search) {
  detect_layout(search);
  search.plan.readings = ReadingKind::kDepth;
  const bool is_hourly =
      !search.rain.empty() && has_word("precipamount hauteurdeprecip", search.header.keys[search.rain.front()]);
  if (is_hourly) search.plan.stamps = Stamps::kEnd;
}

/// Interprets Environment Canada's flags. C (rain of uncertain amount), L (rain may have fallen) and M are missing. A
/// and F are totals accumulated over several days. ^ and I are incomplete, and so suspect.
Judge judge_environment_canada(const Header& header, const Layout& layout) {
  return [flag = canadian_flag_column(header, layout.value_columns.front())](const Row& row, std::size_t) {
    if (has_word("A F", row[flag])) return Verdict{Verdict::Kind::kAccumulated};
    if (has_word("C L M", row[flag])) return Verdict{Verdict::Kind::kMissing};
    return Verdict{has_word("^ I", row[flag]) ? Verdict::Kind::kSuspect : Verdict::Kind::kGood};
  };
}

}  // namespace

TableFormat environment_canada_format() {
  return {.name = "environment-canada",
          .label = "Environment Canada",
          .identify = identify_environment_canada,
          .plan = plan_environment_canada,
          .judge = judge_environment_canada};
}

}  // namespace isohyet
