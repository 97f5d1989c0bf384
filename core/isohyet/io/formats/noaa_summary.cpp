#include "isohyet/io/formats/noaa.h"
#include "isohyet/io/formats/table_format.h"

namespace isohyet {
namespace {

bool identify_noaa_summary(const PlanSearch& search) {
  const auto names_period = [](std::string_view cell) {
    return parse_date(cell).value_or(Stamp{}).precision < Stamp::Precision::kDay;
  };
  return search.sample.share(column_with_heading(search.header, "DATE"), names_period) > 0.5 &&
         is_noaa_station_table(search);
}

void plan_noaa_summary(PlanSearch& search) {
  plan_noaa_station_table(search);
  if (is_noaa_station_file(search.header)) {
    search.plan.unit = RainUnit::kMm;
  } else if (search.source.unit == RainUnit::kAuto) {
    throw InputError(
        "{} is an order (a custom download) of NOAA's Global Summary, which does not say its unit. {} if it was "
        "ordered as metric, or {} if as standard.",
        search.header.table->name, pass("unit", "mm"), setting("unit", "inch"));
  }
}

/// Interprets the quality flag of NOAA's monthly summaries, which is the third attribute, after the days missing and
/// the measurement flag. Annual summaries have no quality flag.
Judge judge_noaa_summary(const Header& header, const Layout&) {
  return [attributes = column_with_prefix(header, "prcpattributes"), date = column_with_heading(header, "DATE")](
             const Row& row, std::size_t) {
    return row[date].size() > 4 ? judge_ghcn_flags("", noaa_flag(row[attributes], 2)) : Verdict{};
  };
}

}  // namespace

TableFormat noaa_summary_format() {
  return {.name = "noaa-summary",
          .label = "NOAA Global Summary of the Month or Year",
          .identify = identify_noaa_summary,
          .plan = plan_noaa_summary,
          .judge = judge_noaa_summary};
}

}  // namespace isohyet
