#include "isohyet/io/rain/row_labels.h"

#include <algorithm>

#include "isohyet/io/plan/bind_plan.h"
#include "isohyet/io/plan/field_text.h"
#include "isohyet/io/table/heading_words.h"

namespace isohyet {

RowLabels::RowLabels(Survey& survey, const GaugeIds& gauges)
    : survey_(survey), gauges_(gauges), gauge_(survey.layout.only_id) {
  DateColumns& dates = survey.layout.dates;
  std::vector<std::size_t> data_columns = dates.used();
  data_columns.insert(data_columns.end(), survey.layout.value_columns.begin(), survey.layout.value_columns.end());
  data_columns.push_back(survey.layout.id_column);
  const auto follow = [&](PlanField field, std::string& cell) {
    const std::size_t column =
        survey.block.shifted(survey.plan->fields.at(field).column.index, survey.plan->block_start);
    labels_.push_back({field, column, &cell, std::ranges::find(data_columns, column) != data_columns.end()});
  };
  if (survey.plan->takes_from(PlanField::kGauge, FieldSource::Kind::kAbove)) follow(PlanField::kGauge, gauge_);
  for (const auto& [field, member] : kTimeFields) {
    if (survey.plan->takes_from(field, FieldSource::Kind::kAbove))
      follow(field, dates.constants[dates.*member - DateColumns::kFirstConstant]);
  }
  Row row;
  for (RowCursor cursor(*survey.header.table); cursor.offset() < survey.header.start.offset() && cursor.next(row);)
    take(row);
}

bool RowLabels::take(const Row& row) {
  const Layout& layout = survey_.layout;
  const bool has_readings = layout.dates.used().empty() ? !is_remark(row) : layout.dates.read(row).has_value();
  if (survey_.header.is_repeated_in(row)) return false;
  bool has_label = false;
  for (Label& label : labels_) {
    const std::string_view text = row[label.column];
    const bool is_other = (is_summary_label(text) || is_unit_word(text)) && !gauges_.contains(text);
    if (text.empty() || is_other || (label.shares_column && has_readings)) continue;
    // When looking for the month of the rows below in a column that also holds data, accept only a date or a month's
    // name, so that "Week 3" is not March.
    const HeadingWords words(text);
    const auto is_month = [](const std::string& word) { return parse_month_name(word).has_value(); };
    if (label.shares_column && label.field == PlanField::kMonth && !parse_date(text) &&
        std::ranges::none_of(words.words(), is_month))
      continue;
    std::string cell = field_in_text(label.field, text, gauges_);
    if (cell.empty() && has_readings) {
      throw InputError("{}: {} is not a {}. Correct it, or empty the cell.", survey_.header.table->place(row.line),
                       shown(text), key_of(label.field));
    }
    if (cell.empty()) continue;
    *label.cell = std::move(cell);
    has_label = label.is_found = true;
  }
  // A label is a value, such as a year, that applies to the rows below. A data row with a mistyped date may also carry
  // one, so a row counts as only labels if it is also a remark or almost empty.
  return has_label && (is_remark(row) || row.filled() <= 2 * labels_.size());
}

void RowLabels::require_all(const Row& row) const {
  for (const Label& label : labels_) {
    if (label.is_found) continue;
    throw InputError("{}: no label in column {} above this row gives its {}. Add one, or correct the recipe.",
                     survey_.header.table->place(row.line), label.column + 1, key_of(label.field));
  }
}

}  // namespace isohyet
