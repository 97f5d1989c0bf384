#include "isohyet/io/plan/read_plan.h"

#include <algorithm>
#include <array>

namespace isohyet {
namespace {

/// Calls `visit(key, item, flag)` for each setting in `plan` (the description of a table's layout) that can also be set
/// by a command-line option, where `flag` is that option's value in `source`.
template <typename Source, typename Visit>
void for_each_flag(ReadPlan& plan, Source& source, Visit visit) {
  visit("sheet", plan.sheet, source.table.sheet);
  visit("encoding", plan.encoding, source.table.encoding);
  visit("decimal", plan.decimal_mark, source.table.decimal_mark);
  visit("headings", plan.headings, source.table.columns);
  visit("date_order", plan.date_order, source.date_order);
  visit("first_year", plan.first_year, source.first_year);
  visit("variable", plan.variable, source.variable);
  visit("unit", plan.unit, source.unit);
  visit("tip_depth", plan.tip_mm, source.tip_mm);
  visit("stamps", plan.stamps, source.stamps);
  visit("readings", plan.readings, source.readings);
  visit("repeats", plan.repeats, source.repeats);
}

void add_new_markers(std::vector<std::string>& markers, const std::vector<std::string>& more) {
  for (const std::string& marker : more) {
    if (std::ranges::find(markers, marker) == markers.end()) markers.push_back(marker);
  }
}

}  // namespace

std::string key_of(PlanField field) {
  constexpr std::array kKeys{"gauge",           "date",     "year",    "month",  "day",       "day_of_year",
                             "dekad",           "pentad",   "time",    "minute", "gauge_end", "unit_of_row",
                             "variable_of_row", "revision", "duration"};
  return kKeys.at(static_cast<std::size_t>(field));
}

ReadPlan with_flags(ReadPlan plan, const SeriesSource& source) {
  for_each_flag(plan, source, [&plan]<typename Item>(const char* key, Item& item, const Item& flag) {
    if (flag == Item{}) return;
    item = flag;
    plan.bases.erase(key);
  });
  add_new_markers(plan.markers.missing, source.missing);
  add_new_markers(plan.markers.trace, source.trace);
  add_new_markers(plan.markers.accumulated, source.accumulated);
  return plan;
}

SeriesSource with_plan(SeriesSource source, ReadPlan plan) {
  plan = with_flags(std::move(plan), source);
  for_each_flag(plan, source, [](const char*, const auto& item, auto& flag) { flag = item; });
  if (!source.date_field.empty() && !plan.has(PlanField::kDate))
    std::erase_if(plan.fields,
                  [](const auto& own) { return own.first >= PlanField::kYear && own.first <= PlanField::kPentad; });
  const auto name_column = [&plan](PlanField field, const std::string& heading) {
    if (!heading.empty()) plan.fields[field] = {.column = ColumnName{.heading = heading}};
  };
  name_column(PlanField::kDate, source.date_field);
  name_column(PlanField::kTime, source.time_field);
  name_column(PlanField::kGauge, source.id_field);
  if (!source.value_field.empty()) plan.rain = {ColumnRange{.first = ColumnName{.heading = source.value_field}}};
  source.plan = std::make_shared<const ReadPlan>(std::move(plan));
  return source;
}

}  // namespace isohyet
