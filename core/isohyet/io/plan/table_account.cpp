#include "isohyet/io/plan/table_account.h"

#include <algorithm>

#include "isohyet/base/text.h"
#include "isohyet/io/table/given_headings.h"
#include "isohyet/io/table/heading_words.h"
#include "isohyet/io/table/numbers.h"

namespace isohyet {
namespace {

/// What each column is read as, such as "date" or "rain"; an empty string for a column that is not read.
std::vector<std::string> uses_of_columns(std::span<const Survey> blocks) {
  // What the report on a table calls each use of a column, in the order of PlanField's enumerators.
  constexpr std::array kUses{"gauge id", "date",        "year",   "month",    "day",  "day of the year",   "dekad",
                             "pentad",   "time of day", "minute", "gauge id", "unit", "what was measured", "revision",
                             "duration"};
  std::vector<std::string> uses(blocks.front().header.names.size());
  for (const Survey& block : blocks) {
    for (const std::size_t column : block.layout.value_columns) uses[column] = "rain";
    for (const auto& [field, source] : block.plan->fields) {
      if (source.kind != FieldSource::Kind::kColumn && source.kind != FieldSource::Kind::kAbove) continue;
      const std::size_t column = block.block.shifted(source.column.index, block.plan->block_start);
      if (column < uses.size()) uses[column] = kUses.at(static_cast<std::size_t>(field));
    }
  }
  return uses;
}

std::string in_column(std::size_t column, const std::string& heading) {
  return formatted("in column {}{}", column + 1, heading.empty() ? "" : ", " + shown(heading));
}

/// Scans a table and counts the numeric cells that were not read, grouped by the reason.
class SkippedNumberCounter {
 public:
  SkippedNumberCounter(TableAccount& account, std::span<const Survey> blocks,
                       std::span<const std::vector<std::size_t>> series_of_id, TimeSpan selected)
      : account_(account), blocks_(blocks), series_of_id_(series_of_id), selected_(selected), dated_(blocks.size()) {}

  void run() {
    const Header& header = blocks_.front().header;
    const bool reads_all = blocks_.size() == 1 && blocks_[0].heading_times.empty() &&
                           std::ranges::none_of(account_.columns, &std::string::empty, &ColumnUse::use) &&
                           std::ranges::count(series_of_id_[0], kNoColumn) == 0;
    RowCursor cursor(*header.table);
    Row row;
    while (cursor.offset() < header.body.offset() && cursor.next(row)) {
      account_.rows_skipped += row.filled() > 0 ? 1 : 0;
      if (row.line != header.line) skip(row, 0, kNoColumn, "in the title, notes and headings");
    }
    for (std::size_t index = 0; index < blocks_[0].row_ids.size(); ++index) {
      const bool is_read =
          std::ranges::any_of(blocks_, [index](const Survey& own) { return own.row_ids[index] < Survey::kSuperseded; });
      // Usually every cell of a row is read as data. Such a row has no skipped numbers to count, so save time by not
      // splitting it into cells.
      const bool is_whole = is_read && reads_all && selected_.holds(blocks_[0].times[dated_[0]]);
      cursor.next(row, is_whole ? 0 : kNoColumn);
      if (is_whole) ++dated_[0];
      for (std::size_t block = 0; block < blocks_.size() && !is_whole; ++block) count_block(row, block, index);
      account_.rows_read += is_read ? 1 : 0;
      account_.rows_skipped += !is_read && row.filled() > 0 ? 1 : 0;
    }
  }

 private:
  void count_block(const Row& row, std::size_t block, std::size_t index) {
    const Survey& survey = blocks_[block];
    const Layout& layout = survey.layout;
    const std::size_t first = block == 0 ? 0 : survey.block.first;
    const std::size_t end = block + 1 == blocks_.size() ? row.cells.size() : survey.block.end;
    const std::uint32_t id = survey.row_ids[index];
    if (id == Survey::kNotData) return skip(row, first, end, why_not_data(survey, row));
    const Time row_time = layout.across == Across::kDates ? Time() : survey.times[dated_[block]++];
    if (id == Survey::kSuperseded) return skip(row, first, end, "in rows that a later revision replaces");
    for (std::size_t i = first; i < std::min(end, row.cells.size()); ++i) {
      const ColumnUse* column = i < account_.columns.size() ? &account_.columns[i] : nullptr;
      if ((column == nullptr || column->use.empty()) && looks_like_number(row[i]))
        skip(row, i, i + 1, in_column(i, column == nullptr ? "" : column->heading));
    }
    for (std::size_t i = 0; i < layout.value_columns.size(); ++i) {
      const std::optional<Time> time = survey.cell_time(row_time, i);
      const char* reason = series_of_id_[block][layout.across == Across::kGauges ? i : id] == kNoColumn
                               ? "of series that have no gauge"
                           : !time                   ? "at dates that do not exist"
                           : !selected_.holds(*time) ? "outside the chosen dates"
                                                     : nullptr;
      if (reason != nullptr) skip(row, layout.value_columns[i], layout.value_columns[i] + 1, reason);
    }
  }

  static const char* why_not_data(const Survey& survey, const Row& row) {
    if (!survey.is_in_range(row)) return "outside the range of rows";
    const bool is_dated = survey.layout.variable_column != kNoColumn && survey.layout.dates.read(row);
    return is_dated ? "in rows of other quantities" : "in rows of totals, labels and remarks";
  }

  void skip(const Row& row, std::size_t first, std::size_t end, std::string_view reason) {
    std::size_t count = 0;
    for (std::size_t i = first; i < std::min(end, row.cells.size()); ++i) count += looks_like_number(row[i]) ? 1 : 0;
    if (count == 0) return;
    const auto [entry, is_new] = places_.try_emplace(std::string(reason), account_.skipped.size());
    if (is_new) account_.skipped.push_back({entry->first, 0, row.line});
    account_.skipped[entry->second].count += count;
  }

  TableAccount& account_;
  std::span<const Survey> blocks_;
  std::span<const std::vector<std::size_t>> series_of_id_;
  TimeSpan selected_;
  std::vector<std::size_t> dated_;             ///< dated rows scanned so far, per side-by-side block of columns
  std::map<std::string, std::size_t> places_;  ///< maps a reason for skipping to its index in `account_.skipped`
};

}  // namespace

TableAccount account_for(std::span<const Survey> blocks, std::span<const std::vector<std::size_t>> series_of_id,
                         TimeSpan selected) {
  const Header& header = blocks.front().header;
  const Layout& layout = blocks.front().layout;
  TableAccount account{.name = header.table->name, .layout = layout.description, .plan = *blocks.front().plan};
  ReadPlan& plan = account.plan;
  const std::optional<DepthUnit> headed = parse_depth_unit(header.units[layout.value_columns.front()]);
  const bool is_given = plan.unit != RainUnit::kAuto && !plan.bases.contains("unit");
  const bool by_row = !is_given && layout.unit_column != kNoColumn;
  const std::optional<DepthUnit> unit = is_given || !headed ? layout.unit : headed;
  account.unit = plan.tip_mm > 0 ? "tips" : by_row ? "as each row says" : unit.value_or(DepthUnit{}).name;
  if (!is_given && plan.tip_mm == 0) plan.bases["unit"] = unit || by_row ? Basis::kStated : Basis::kGuessed;
  if (plan.stamps == Stamps::kAuto) plan.bases["stamps"] = Basis::kGuessed;
  account.stamps = plan.stamps == Stamps::kEnd ? Stamps::kEnd : Stamps::kStart;
  const ColumnSample sample(header);
  const std::vector<std::string> uses = uses_of_columns(blocks);
  for (std::size_t i = 0; i < uses.size(); ++i)
    account.columns.push_back({header.names[i], uses[i], sample.examples(i)});
  SkippedNumberCounter(account, blocks, series_of_id, selected).run();
  return account;
}

void account_for_places(TableAccount& account) {
  for (std::size_t i = 0; i < account.columns.size(); ++i) {
    ColumnUse& column = account.columns[i];
    const Role role = column.use.empty() ? role_of_heading(column.heading).value_or(Role::kId) : Role::kId;
    if (role < Role::kX || role > Role::kElevation) continue;
    column.use = role == Role::kElevation ? "height" : "position";
    std::erase_if(account.skipped,
                  [&](const SkippedNumbers& own) { return own.reason == in_column(i, column.heading); });
  }
}

void warn_of_unread_rain(std::span<const Survey> blocks, const ColumnSample& sample, Progress& progress) {
  const Header& header = blocks.front().header;
  const ReadPlan& plan = *blocks.front().plan;
  const std::vector<std::size_t>& rain = blocks.front().layout.value_columns;
  if (rain.empty() || !plan.format.empty()) return;
  const auto written = [&header](std::size_t i) { return i < header.as_written.size() ? header.as_written[i] : ""; };
  // Check whether the user named the columns in order, rather than as name=heading pairs. Columns beyond the end of
  // such a list are not read, though they may hold more rain.
  const bool is_list = !header.table->columns.empty() && plan.headings.find('=') == std::string::npos;
  const std::size_t named = is_list ? std::ranges::count(plan.headings, ',') + 1 : kNoColumn;
  const std::vector<std::string> uses = uses_of_columns(blocks);
  std::vector<std::string> unread;
  for (std::size_t i = 0; i + (header.table->has_points ? 3 : 0) < uses.size(); ++i) {
    if (!uses[i].empty() || sample.share(i, looks_like_number) <= 0.5 || sample.counts_rows(i)) continue;
    const std::string heading = header.names[i] == kSkippedHeading && !header.absent ? written(i) : header.names[i];
    if (role_of_heading(heading).value_or(Role::kRain) != Role::kRain && heading != kSkippedHeading) continue;
    if (is_summary_label(heading) && !role_of_heading(heading)) continue;
    const bool follows = i > rain.front() && (heading.empty() || heading == written(rain.front()) || i >= named);
    if (follows || sample.looks_like_rain(i))
      unread.push_back(formatted("column {} ({})", i + 1, heading.empty() ? "no heading" : shown(heading)));
  }
  if (unread.empty()) return;
  progress.warn("{}: numbers that may be rain were not read, in {}. If they are rain, {} that reads them.",
                header.table->name, listed(unread), pass_one("recipe"));
}

}  // namespace isohyet
