#include "isohyet/io/detect/plan_search.h"

#include <algorithm>

#include "isohyet/base/text.h"
#include "isohyet/io/plan/bind_plan.h"
#include "isohyet/io/plan/titles.h"
#include "isohyet/io/table/numbers.h"

namespace isohyet {
namespace {

/// Groups evenly spaced column indices into ranges. If `may_grow`, a range that reaches the last column is left
/// open-ended, so that the saved table layout also fits files with more columns.
std::vector<ColumnRange> ranges_of(const std::vector<std::size_t>& columns, const Header& header, bool may_grow) {
  std::vector<ColumnRange> ranges;
  for (std::size_t start = 0, end = 0; start < columns.size(); start = end + 1) {
    const std::size_t stride = start + 1 < columns.size() ? columns[start + 1] - columns[start] : 1;
    for (end = start; end + 1 < columns.size() && columns[end + 1] - columns[end] == stride;) ++end;
    const auto is_plain = [&header](std::size_t i) { return !is_summary_label(header.names[i]); };
    const bool is_open =
        may_grow && stride == 1 && columns[end] + 1 == header.names.size() && std::ranges::all_of(columns, is_plain);
    ranges.push_back({ColumnName{columns[start]}, is_open ? kNoColumn : columns[end], end > start ? stride : 1});
  }
  return ranges;
}

void add_bases(ReadPlan& plan, const PlanSearch& search) {
  const SeriesSource& source = search.source;
  const auto add = [&](const std::string& key, bool is_given, bool is_stated) {
    if (!is_given) plan.bases.try_emplace(key, is_stated || !plan.format.empty() ? Basis::kStated : Basis::kGuessed);
  };
  const auto is_renamed = [&](std::size_t column) { return !source.table.columns.empty() && column != kNoColumn; };
  add("header_row", false, search.header.table->origin == Table::Origin::kLayer);
  for (const auto& [field, own] : plan.fields) {
    const bool is_flagged = (field == PlanField::kGauge && !source.id_field.empty()) ||
                            (field == PlanField::kDate && !source.date_field.empty()) ||
                            (field == PlanField::kTime && !source.time_field.empty()) ||
                            (field == PlanField::kYear && own.kind == FieldSource::Kind::kConstant);
    const bool is_headed = own.kind == FieldSource::Kind::kColumn && search.role(own.column.index);
    const bool is_matched =
        field == PlanField::kGauge && own.kind == FieldSource::Kind::kHeading &&
        std::ranges::any_of(search.rain, [&](std::size_t i) { return search.heading_is_gauge_id(i); });
    add(key_of(field), is_flagged || (is_headed && is_renamed(own.column.index)), is_headed || is_matched);
  }
  const std::size_t rain = search.rain.size() == 1 ? search.rain.front() : kNoColumn;
  const bool is_headed = rain != kNoColumn && search.role(rain) == Role::kRain;
  add("rain", !source.value_field.empty() || (is_headed && is_renamed(rain)), is_headed);
  const ReadPlan usual;
  for (const auto& [key, is_set] : {std::pair{"unit", plan.unit != usual.unit},
                                    {"stamps", plan.stamps != usual.stamps},
                                    {"readings", plan.readings != usual.readings},
                                    {"repeats", plan.repeats != usual.repeats},
                                    {"normals", plan.holds_normals},
                                    {"first_month", plan.first_month > 1}})
    add(key, !is_set, false);
}

}  // namespace

void Proposal::set_column(PlanField field, std::size_t column) {
  plan.fields.erase(field);
  if (column != kNoColumn) plan.fields[field] = {.column = ColumnName{column}};
}

std::size_t Proposal::column(PlanField field) const {
  return plan.takes_from(field, FieldSource::Kind::kColumn) ? plan.fields.at(field).column.index : kNoColumn;
}

bool PlanSearch::heading_is_gauge_id(std::size_t column) const {
  const std::string_view name = unguarded(header.names[column]);
  return gauges.contains(name) || gauges.contains(split_unit(name).name);
}

bool PlanSearch::title_names_gauge() const {
  const std::string id = gauge_of_table(header, gauges);
  return gauges.contains(id) && (id.size() > 2 || !all_digits(id) || id == header.table->stem ||
                                 id == header.table->sheet || id == noted_value(header, Role::kId));
}

std::vector<std::size_t> PlanSearch::free_columns() const {
  std::vector<std::size_t> taken = dates.used();
  taken.push_back(id_column);
  std::vector<std::size_t> columns;
  for (std::size_t i = 0; i < header.names.size(); ++i) {
    if (!header.names[i].empty() && std::ranges::find(taken, i) == taken.end() && !std::ranges::binary_search(rain, i))
      columns.push_back(i);
  }
  return columns;
}

bool PlanSearch::take_from_headings(PlanField field, std::vector<std::size_t> columns) {
  rain = std::move(columns);
  std::ranges::sort(rain);
  plan.fields[field] = {.kind = FieldSource::Kind::kHeading, .row = field == PlanField::kGauge ? header.ids_line : 0};
  return true;
}

void PlanSearch::throw_missing_header() const {
  throw StrayTable("{} holds readings, but no header comes before it. Name the columns in order, as in {}.",
                   header.table->place(header.line), setting("columns", "year,month,day,rain"));
}

Proposal PlanSearch::to_proposal() const {
  const Proposal& found = *this;
  Proposal done = found;
  ReadPlan& own = done.plan;
  own.header_row = header.absent ? 0 : header.line;
  if (header.absent && header.line > 1) own.first_row = header.line;
  for (const auto& [field, member] : kTimeFields) {
    if (dates.*member < DateColumns::kFirstConstant) done.set_column(field, dates.*member);
  }
  if (id_column != kNoColumn) done.set_column(PlanField::kGauge, id_column);
  own.fields.try_emplace(PlanField::kGauge, FieldSource{.kind = FieldSource::Kind::kTitle});
  own.rain =
      ranges_of(rain, header, own.takes_from_headings(PlanField::kGauge) || own.takes_from_headings(PlanField::kDate));
  if (header.absent && source.table.columns.empty() && own.format.empty()) {
    done.notes.emplace_back() = Message("the table has no header, and its columns were taken as {}. Name them with {}.",
                                        listed(header.names), setting("columns"));
  }
  add_bases(own, *this);
  return done;
}

}  // namespace isohyet
