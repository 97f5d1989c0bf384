#include "isohyet/io/formats/table_format.h"

namespace isohyet {
namespace {

std::size_t dwd_rain_column(const Header& header) {
  for (const char* name : {"RS", "RSK", "R1", "RWS_10", "RS_01", "RS_05", "MO_RR", "JA_RR", "NIEDERSCHLAGSHOEHE"}) {
    if (has_headings(header, {name})) return column_with_heading(header, name);
  }
  return kNoColumn;
}

bool has_steps_within_day(const PlanSearch& search) {
  const auto has_clock = [](std::string_view cell) { return parse_date(cell).value_or(Stamp{}).seconds != 0; };
  return has_word("r1 rws10 rs01 rs05", search.header.keys[dwd_rain_column(search.header)]) ||
         search.sample.share(column_with_prefix(search.header, "messdatum"), has_clock) > 0;
}

bool identify_dwd(const PlanSearch& search) {
  const Header& header = search.header;
  const std::size_t date = column_with_prefix(header, "messdatum");
  // Accept a table of DWD (Germany's weather service) that has station, date and rain columns. Monthly, annual and some
  // one-minute files have MESS_DATUM_BEGINN and MESS_DATUM_ENDE in place of MESS_DATUM: of those, reject the sub-daily
  // ones.
  return date != kNoColumn && column_with_prefix(header, "stationsid") != kNoColumn &&
         dwd_rain_column(header) != kNoColumn && (header.keys[date] == "messdatum" || !has_steps_within_day(search));
}

void plan_dwd(PlanSearch& search) {
  search.id_column = column_with_prefix(search.header, "stationsid");
  search.dates.date = column_with_prefix(search.header, "messdatum");
  search.rain = {dwd_rain_column(search.header)};
  search.plan.unit = RainUnit::kMm;
  search.plan.stamps = has_steps_within_day(search) ? Stamps::kEnd : Stamps::kStart;
  search.plan.readings = ReadingKind::kDepth;
}

bool is_dwd_companion(std::string_view name) {
  return name.starts_with("metadaten_") || name.find("beschreibung") != std::string_view::npos;
}

}  // namespace

TableFormat dwd_format() {
  return {.name = "dwd", .label = "DWD", .identify = identify_dwd, .plan = plan_dwd, .is_companion = is_dwd_companion};
}

}  // namespace isohyet
