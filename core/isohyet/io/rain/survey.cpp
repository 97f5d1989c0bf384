#include "isohyet/io/rain/survey.h"

#include <algorithm>
#include <map>
#include <set>
#include <unordered_set>

#include "isohyet/base/text.h"
#include "isohyet/io/plan/bind_plan.h"
#include "isohyet/io/rain/local_times.h"
#include "isohyet/io/rain/odd_rows.h"
#include "isohyet/io/rain/row_labels.h"
#include "isohyet/io/table/date_order.h"
#include "isohyet/io/table/folding.h"
#include "isohyet/io/table/heading_words.h"
#include "isohyet/io/table/numbers.h"
#include "isohyet/records/timing/tallies.h"

namespace isohyet {
namespace {

/// If column headings give part of the date, a row's time of 24:00 is stored as 23:59:59, so that it does not roll over
/// to the next day before the date is complete.
constexpr int kLastSecondOfDay = 86'399;

/// Normalises a variable's name for comparison. "PRCP", "prcp" and "PRCP." give the same key, but "Rain (mm)" and "Rain
/// (in)" do not.
std::string element_key(std::string_view name) {
  const std::string key = folded(name);
  return key.substr(0, key.find_last_not_of(" .:") + 1);
}

class Surveyor {
 public:
  Surveyor(Survey& survey, const SeriesSource& source, const GaugeIds& gauges, Progress& progress)
      : survey_(survey),
        header_(survey.header),
        layout_(survey.layout),
        plan_(*survey.plan),
        table_(*survey.header.table),
        source_(source),
        gauges_(gauges),
        progress_(progress),
        odd_rows_(header_, layout_, gauges, progress),
        labels_(survey, gauges),
        is_dated_by_columns_(!layout_.dates.used().empty()) {}

  void run() {
    read_rows();
    // Log the rows that were skipped as not being readings, except for a table converted from NetCDF, where they are
    // only the coordinate rows that the conversion added.
    if (table_.origin != Table::Origin::kNetcdf) odd_rows_.report();
    if (layout_.across != Across::kGauges) survey_.ids = numbering_.ids();
    if (!stamps_.empty()) {
      const auto place = [this](std::size_t index) { return place_of_stamp(index); };
      survey_.times = resolve_planned_dates(stamps_, source_, place, plan_, progress_);
      if (survey_.first_year > 0) infer_missing_years();
      if (!plan_.takes_from_headings(PlanField::kDate) || layout_.dates.clock != kNoColumn)
        survey_.seen.precision = stamps_.front().precision;
      if (source_.time_zone && survey_.heading_times.empty() && has_several_hours(survey_.times)) convert_rows_to_utc();
      if (layout_.revision_column != kNoColumn) mark_superseded();
    }
    for (std::size_t i = 0; layout_.across == Across::kDates && i < survey_.heading_times.size(); ++i)
      survey_.times.push_back(survey_.heading_times[i].date.value_or(Time()));
    collect_times();
    if (layout_.across != Across::kDates && !survey_.heading_times.empty()) cross_times_with_headings();
    if (plan_.holds_normals && !stamps_.empty()) {
      survey_.seen.implied_step = StepLength{.months = 1};
      survey_.seen.times.insert(survey_.seen.times.end(), {make_time(kStandInYear), make_time(kStandInYear, 12)});
    }
    survey_.seen.sort();
    if (source_.time_zone && !survey_.heading_times.empty() && has_several_hours(survey_.seen.times))
      convert_headings_to_utc();
  }

 private:
  void convert_rows_to_utc() {
    std::vector<std::uint32_t> gauges = survey_.row_ids;
    std::erase(gauges, Survey::kNotData);
    std::vector<bool> has_readings;
    const auto row_has_readings = [&](std::size_t index) -> bool {
      if (!has_readings.empty()) return has_readings[index];
      for_each_dated_row([&](const Row& row, std::size_t, std::size_t) {
        has_readings.push_back(
            std::ranges::any_of(layout_.value_columns, [&row](std::size_t column) { return !row[column].empty(); }));
      });
      return has_readings[index];
    };
    const LocalRows rows{stamps_, gauges, [this](std::size_t index) { return place_of_stamp(index); },
                         row_has_readings};
    convert_to_utc(survey_.times, rows, *source_.time_zone, progress_);
    survey_.is_in_utc = true;
  }

  void convert_headings_to_utc() {
    survey_.heading_offset = single_offset(survey_.seen.times, *source_.time_zone, table_.name);
    for (Time& time : survey_.seen.times) time -= survey_.heading_offset;
    survey_.is_in_utc = true;
  }

  void read_rows() {
    const std::vector<std::size_t> columns = survey_.columns_of_fields();
    const bool needs_all =
        plan_.block_width > 0 || !plan_.skipped_labels.empty() || !is_dated_by_columns_ || !labels_.empty();
    const std::size_t wanted = needs_all ? kNoColumn : std::ranges::max(columns) + 1;
    const std::set<std::string, std::less<>> others = other_variables();
    Tally beyond;
    RowCursor cursor = header_.body;
    Row row;
    for (RowCursor start = cursor; cursor.next(row, wanted); start = cursor) {
      if (plan_.block_width > 0) blank_other_blocks(row);
      const bool is_label = !labels_.empty() && !is_skipped(row) && labels_.take(row);
      std::uint32_t id = Survey::kNotData;
      if (!survey_.is_in_range(row)) {
        if (is_dated_by_columns_ && layout_.dates.read(row)) beyond.add([&] { return table_.place(row.line); });
      } else if (is_skipped(row)) {
        odd_rows_.skip(row);
      } else if (others.empty() || !others.contains(row[layout_.variable_column])) {
        id = is_blank_in_block(row) ? Survey::kNotData : take_row(row);
        if (id == Survey::kNotData && !is_blank_in_block(row)) {
          start.next(row);
          if (plan_.block_width > 0) blank_other_blocks(row);
          is_label ? odd_rows_.skip(row) : odd_rows_.skip_or_refuse(row, cursor, !stamps_.empty());
        }
      }
      survey_.row_ids.push_back(id);
      if (survey_.row_ids.size() % 65'536 == 0) progress_.advance(0);
    }
    if (beyond.count > 0) {
      progress_.warn("Skipped {} outside the recipe's range of rows. The first: {}.",
                     counted(beyond.count, "dated row"), beyond.first);
    }
  }

  void blank_other_blocks(Row& row) const {
    for (std::size_t i = plan_.block_start; i < row.cells.size(); ++i) {
      if (i < survey_.block.first || i >= survey_.block.end) row.cells[i] = {};
    }
  }

  /// In a table that repeats a block of columns side by side, whether the row ends before the block being scanned. That
  /// happens when the blocks have different numbers of rows.
  bool is_blank_in_block(const Row& row) const { return plan_.block_width > 0 && row.width() <= survey_.block.first; }

  bool is_skipped(const Row& row) const {
    if (plan_.skipped_labels.empty() || row.filled() == 0) return false;
    const std::string label = folded(*std::ranges::find_if_not(row.cells, &std::string_view::empty));
    return std::ranges::any_of(plan_.skipped_labels,
                               [&](const std::string& own) { return label.starts_with(folded(own)); });
  }

  /// In a table with rows for several variables, returns the names of the variables that are not rain, whose rows are
  /// to be skipped. Throws InputError if it is not clear which variable is rain.
  std::set<std::string, std::less<>> other_variables() {
    std::set<std::string, std::less<>> names;
    if (layout_.variable_column == kNoColumn) return names;
    RowCursor cursor = header_.body;
    for (Row row; cursor.next(row);) {
      const std::string_view name = row[layout_.variable_column];
      if (!name.empty() && !names.contains(name) && !header_.is_repeated_in(row) && survey_.is_in_range(row))
        names.emplace(name);
    }
    const std::vector<std::string> all(names.begin(), names.end());
    if (all.empty()) return names;
    const std::string wanted = element_key(layout_.variable);
    const auto is_other = [](const std::string& name) { return role_of_heading(name) == Role::kOtherQuantity; };
    if (wanted.empty() && all.size() <= 1 && std::ranges::none_of(all, is_other)) return {};
    const bool named_whole = std::ranges::any_of(
        all, [](const std::string& name) { return role_rank(heading_key(name), Role::kRain).has_value(); });
    std::set<std::string> of_rain;
    std::erase_if(names, [&](const std::string& name) {
      const bool is_named_rain =
          named_whole ? role_rank(heading_key(name), Role::kRain).has_value() : role_of_heading(name) == Role::kRain;
      const bool is_rain = wanted.empty() ? is_named_rain : element_key(name) == wanted;
      if (is_rain) of_rain.insert(element_key(name));
      return is_rain;
    });
    if (of_rain.size() != 1) {
      const Message message =
          Message("{}: the column {} holds {}, and it is not clear which is rain. Name it with {}.", table_.name,
                  shown(header_.names[layout_.variable_column]), listed(all, 20), setting("variable"));
      if (of_rain.empty()) throw StrayTable(message);
      throw InputError(message);
    }
    if (plan_.variable.empty()) {
      plan_.variable = *of_rain.begin();
      plan_.bases["variable"] = Basis::kGuessed;
    }
    if (names.empty()) return names;
    progress_.note("{}: skipped the rows of variables other than rain: {}.", table_.name,
                   listed(std::vector(names.begin(), names.end())));
    return names;
  }

  std::uint32_t take_row(const Row& row) {
    std::string_view id = layout_.id_column == kNoColumn ? labels_.gauge() : unguarded(row[layout_.id_column]);
    if (layout_.id_column != kNoColumn && id.empty()) return Survey::kNotData;
    if (!is_dated_by_columns_ && !holds_readings(row)) return Survey::kNotData;
    if (layout_.across != Across::kDates) {
      std::optional<Stamp> stamp = layout_.dates.read(row);
      if (stamp && (plan_.first_month > 1 || plan_.year_is_its_end) && !plan_.takes_from_headings(PlanField::kMonth) &&
          !plan_.takes_from_headings(PlanField::kYear))
        stamp->year = static_cast<std::int16_t>(stamp->year + plan_.years_after(stamp->month));
      if (!stamp || stamp->is_off_calendar()) return Survey::kNotData;
      if (table_.counts_from_1904 && stamp->form == Stamp::Form::kSerial)
        stamp = stamp_of(stamp->local_time().value_or(Time()) + kDaysFrom1900To1904);
      if (layout_.across == Across::kDaysOfMonth) settle_month(*stamp);
      if (!survey_.heading_times.empty()) stamp->seconds = std::min(stamp->seconds, kLastSecondOfDay);
      stamps_.push_back(*stamp);
    }
    labels_.require_all(row);
    if (layout_.id_end_column != kNoColumn) id = joined_id_ = formatted("{} {}", id, row[layout_.id_end_column]);
    return static_cast<std::uint32_t>(numbering_.number(id));
  }

  /// Whether a row holds readings rather than a note or a summary, for tables whose rows have no date to show that.
  bool holds_readings(const Row& row) const {
    if (layout_.id_column == kNoColumn) return !is_remark(row) && !is_summary_label(row[0]);
    const std::string_view id = unguarded(row[layout_.id_column]);
    const bool is_label = is_summary_label(id) || id == header_.names[layout_.id_column] || id.starts_with('#') ||
                          (row.filled() == 1 && row.cells.size() < header_.names.size());
    return !is_label || gauges_.contains(id);
  }

  /// Resolves day/month order in a table with a row per month. Each row is dated by the 1st of its month, so in a date
  /// such as 01/03/1990, the part that is not 1 is the month.
  static void settle_month(Stamp& stamp) {
    if (!has_ambiguous_order(stamp)) return;
    if (stamp.month == 1 && stamp.day <= 12) std::swap(stamp.month, stamp.day);
    if (stamp.day == 1) stamp.form = Stamp::Form::kCertain;
  }

  /// Calls `visit(row, index among all rows, index among dated rows)` for each dated row.
  template <typename Visit>
  void for_each_dated_row(Visit visit) const {
    RowCursor cursor = header_.body;
    Row row;
    for (std::size_t i = 0, dated = 0; cursor.next(row); ++i) {
      if (survey_.row_ids[i] != Survey::kNotData) visit(row, i, dated++);
    }
  }

  std::string place_of_stamp(std::size_t index) const {
    std::string place;
    for_each_dated_row([&](const Row& row, std::size_t, std::size_t dated) {
      if (dated == index) place = formatted("{}: {}", table_.place(row.line), layout_.dates.quote(row));
    });
    return place;
  }

  /// Assigns years to dates that are written without one. Each gauge starts in `first_year`, and moves on to the next
  /// year when its dates jump back by more than half a year.
  void infer_missing_years() {
    constexpr std::chrono::days kHalfYear{183};
    // For each gauge, the year inferred so far, and its previous row's date placed in a fixed leap year (kStandInYear).
    std::map<std::uint32_t, std::pair<int, Time>> latest;
    for_each_dated_row([&](const Row&, std::size_t i, std::size_t dated) {
      Stamp stamp = stamp_of(survey_.times[dated]);
      const int own_year = std::exchange(stamp.year, kStandInYear);
      const Time time = stamp.local_time().value_or(Time());
      auto& [year, before] = latest.try_emplace(survey_.row_ids[i], survey_.first_year, time).first->second;
      year = own_year != kStandInYear ? own_year : year + (before - time > kHalfYear ? 1 : 0);
      stamp.year = static_cast<std::int16_t>(year);
      // A jump forward of over half a year suggests a table in reverse order, whose years cannot be inferred.
      const std::optional<Time> dated_time =
          time - std::exchange(before, time) > kHalfYear ? std::nullopt : stamp.local_time();
      if (!dated_time) {
        throw InputError("{}: its year cannot be told from the row before. Write the dates with their years.",
                         place_of_stamp(dated));
      }
      survey_.times[dated] = *dated_time;
    });
  }

  void mark_superseded() {
    std::map<std::pair<std::uint32_t, Time>, int> highest;
    const auto revision = [this](const Row& row) { return parse_count(row[layout_.revision_column]).value_or(0); };
    for_each_dated_row([&](const Row& row, std::size_t i, std::size_t dated) {
      int& best = highest[{survey_.row_ids[i], survey_.times[dated]}];
      best = std::max(best, revision(row));
    });
    for_each_dated_row([&](const Row& row, std::size_t i, std::size_t dated) {
      if (revision(row) < highest[{survey_.row_ids[i], survey_.times[dated]}]) survey_.row_ids[i] = Survey::kSuperseded;
    });
  }

  void collect_times() {
    std::vector<Time>& distinct = survey_.seen.times;
    std::unordered_set<Time::rep> earlier;
    for (const Time time : survey_.times) {
      const bool latest = earlier.empty() && (distinct.empty() || time > distinct.back());
      // Stop adding to `earlier`, the hash set that filters out duplicate times, at 250,000 entries: bucket tips seldom
      // share a time, so it could grow larger than the table.
      const bool is_full = earlier.size() >= 250'000 && !earlier.contains(time.time_since_epoch().count());
      if (latest || (time != distinct.back() && (is_full || earlier.insert(time.time_since_epoch().count()).second)))
        distinct.push_back(time);
    }
  }

  /// Replaces the rows' times in `survey_.seen` by the times of the individual cells, combining each row's time with
  /// each column's heading.
  void cross_times_with_headings() {
    const std::vector<Time> row_times = std::exchange(survey_.seen.times, {});
    std::vector<Time>& times = survey_.seen.times;
    const bool has_days =
        plan_.takes_from_headings(PlanField::kDay) || plan_.takes_from_headings(PlanField::kDayOfYear);
    if (!has_days && !plan_.takes_from_headings(PlanField::kMonth)) {
      for (const Time row_time : row_times) {
        for (std::size_t i = 0; i < layout_.value_columns.size(); ++i) {
          if (const std::optional<Time> time = survey_.cell_time(row_time, i)) times.push_back(*time);
        }
      }
      return;
    }
    const bool is_daily = has_days || plan_.has(PlanField::kDay);
    if (layout_.dates.clock == kNoColumn && !plan_.has(PlanField::kDekad) && !plan_.has(PlanField::kPentad))
      survey_.seen.implied_step = is_daily ? kOneDay : StepLength{.months = 1};
    // In a table with a column per day or month, collect the times of non-empty cells only, so that the record does not
    // extend over blank days at its ends.
    for_each_dated_row([&](const Row& row, std::size_t, std::size_t dated) {
      std::vector<Time> filled;
      for (std::size_t i = 0; i < layout_.value_columns.size(); ++i) {
        const std::optional<Time> time = survey_.cell_time(survey_.times[dated], i);
        if (time && !row[layout_.value_columns[i]].empty()) filled.push_back(*time);
      }
      // For a row that holds one month, keep only the first and last days with readings in the list of the record's
      // times. The gap between them is too short to trigger the warning about long gaps.
      if (filled.size() > 2 && layout_.across == Across::kDaysOfMonth && survey_.seen.implied_step)
        filled = {std::ranges::min(filled), std::ranges::max(filled)};
      times.insert(times.end(), filled.begin(), filled.end());
    });
  }

  Survey& survey_;
  const Header& header_;
  const Layout& layout_;
  ReadPlan& plan_;
  const Table& table_;
  const SeriesSource& source_;
  const GaugeIds& gauges_;
  Progress& progress_;
  OddRows odd_rows_;
  RowLabels labels_;
  bool is_dated_by_columns_;
  IdNumbering numbering_;
  std::string joined_id_;
  std::vector<Stamp> stamps_;
};

}  // namespace

std::optional<Time> Survey::cell_time(Time row_time, std::size_t index) const {
  if (layout.across == Across::kDates) return times[index] - heading_offset;
  if (heading_times.empty()) return row_time;
  const HeadingTime& own = heading_times[index];
  Stamp stamp = stamp_of(row_time);
  const int row_seconds = layout.dates.clock == kNoColumn ? 0 : std::exchange(stamp.seconds, 0);
  const std::chrono::seconds clock(own.seconds + (row_seconds == kLastSecondOfDay ? 86'400 : row_seconds) -
                                   heading_offset.count());
  if (own.date) return *own.date + clock;
  if (own.month > 0) stamp.month = static_cast<std::uint8_t>(own.month);
  if (own.day > 0) stamp.day = static_cast<std::uint8_t>(own.day);
  const int later = own.month > 0 || own.year > 0 ? plan->years_after(stamp.month) : 0;
  stamp.year = static_cast<std::int16_t>((own.year > 0 ? own.year : stamp.year) + later);
  stamp.seconds = 0;
  // If the column headings number the days of the year beyond 366, count on from 1 January into the following years.
  if (heading_times.back().day_of_year > 366)
    return make_time(stamp.year) + std::chrono::days(own.day_of_year - 1) + clock;
  const std::optional<Stamp> day = own.day_of_year > 0 ? stamp_of_ordinal(stamp.year, own.day_of_year) : stamp;
  const std::optional<Time> midnight = day ? day->local_time() : std::nullopt;
  return midnight ? std::optional(*midnight + clock) : std::nullopt;
}

std::vector<std::size_t> Survey::columns_of_fields() const {
  std::vector<std::size_t> columns;
  for (const auto& [field, source] : plan->fields) {
    if (source.kind == FieldSource::Kind::kColumn || source.kind == FieldSource::Kind::kAbove)
      columns.push_back(block.shifted(source.column.index, plan->block_start));
  }
  return columns;
}

bool Survey::is_in_range(const Row& row) const {
  return row.line >= plan->first_row && (plan->last_row == 0 || row.line <= plan->last_row);
}

void Survey::for_each_cell(const std::function<void(const Row&, std::size_t, Time, std::string_view)>& visit) const {
  RowCursor cursor = header.body;
  Row row;
  std::size_t dated = 0;
  for (const std::uint32_t id : row_ids) {
    cursor.next(row);
    if (id == kNotData) continue;
    const Time row_time = layout.across == Across::kDates ? Time() : times[dated++];
    for (std::size_t i = 0; i < layout.value_columns.size() && id != kSuperseded; ++i) {
      const std::string_view cell = row[layout.value_columns[i]];
      const std::optional<Time> time = cell.empty() ? std::nullopt : cell_time(row_time, i);
      if (time) visit(row, layout.across == Across::kGauges ? i : id, *time, cell);
    }
  }
}

void survey_rows(Survey& survey, const SeriesSource& source, const GaugeIds& gauges, Progress& progress) {
  if (!survey.layout.value_columns.empty()) Surveyor(survey, source, gauges, progress).run();
}

}  // namespace isohyet
