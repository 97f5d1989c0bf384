#include "isohyet/io/plan/bind_plan.h"

#include <algorithm>

#include "isohyet/base/text.h"
#include "isohyet/io/formats/table_format.h"
#include "isohyet/io/plan/field_text.h"
#include "isohyet/io/plan/headings.h"
#include "isohyet/io/plan/table_account.h"
#include "isohyet/io/plan/titles.h"
#include "isohyet/io/rain/cell_reader.h"
#include "isohyet/io/table/date_order.h"
#include "isohyet/io/table/given_headings.h"
#include "isohyet/io/table/heading_words.h"
#include "isohyet/io/table/numbers.h"

namespace isohyet {
namespace {

using From = FieldSource::Kind;

/// Whether most sampled years are in the Buddhist era (2400 to 2650). Bare four-digit numbers are ignored, because they
/// may be spreadsheet serial dates.
bool is_buddhist_era(const ColumnSample& sample, const DateColumns& columns) {
  const auto fits = [&](const Row& row) {
    const std::optional<Stamp> stamp = columns.read(row);
    return stamp && stamp->year >= 2400 && stamp->year <= 2650 && stamp->form != Stamp::Form::kYearOrSerial;
  };
  return 2 * std::ranges::count_if(sample.rows(), fits) > std::ssize(sample.rows());
}

/// Whether the time column is written as HHMM, which shows in values above 24. Rows without a valid date are ignored,
/// because a row of totals may hold any number there.
bool is_hhmm(const ColumnSample& sample, DateColumns columns) {
  const std::size_t clock = std::exchange(columns.clock, kNoColumn);
  return std::ranges::any_of(sample.rows(),
                             [&](const Row& row) { return parse_count(row[clock]) > 24 && columns.read(row); });
}

/// The seconds between two date cells, or nullopt if either is not a date. If the order of day and month is ambiguous,
/// it uses the order that gives the shorter interval.
std::optional<std::int64_t> seconds_between(std::string_view one, std::string_view other) {
  std::optional<Stamp> a = parse_date(one);
  std::optional<Stamp> b = parse_date(other);
  std::optional<std::int64_t> least;
  for (int order = 0; a && b && order < (a->form == Stamp::Form::kCertain ? 1 : 2); ++order) {
    const std::optional<Time> from = a->local_time();
    const std::optional<Time> to = b->local_time();
    if (from && to) least = std::min<std::int64_t>(least.value_or(INT64_MAX), std::abs((*to - *from).count()));
    std::swap(a->day, a->month);
    std::swap(b->day, b->month);
  }
  return least;
}

std::vector<ColumnName*> named_columns(ReadPlan& plan) {
  std::vector<ColumnName*> columns;
  for (auto& [field, source] : plan.fields) {
    if (source.kind == From::kColumn || source.kind == From::kAbove) columns.push_back(&source.column);
  }
  for (ColumnRange& range : plan.rain) columns.push_back(&range.first);
  return columns;
}

/// Reads the table's header at the row that `plan`, the description of its layout, gives. The notes above a header vary
/// in length between files, so if that row lacks the plan's headings, the first row that has them is used. That search
/// is skipped if the plan relies on other row numbers.
Header planned_header(const Table& table, ReadPlan& plan) {
  constexpr std::size_t kLastHeaderRow = 200;
  const bool absent = plan.header_row == 0;
  Header header = header_at(table, absent ? plan.first_row : plan.header_row, absent, plan.headings);
  const auto has_headings = [columns = named_columns(plan)](const Header& row) {
    return std::ranges::all_of(
        columns, [&](const ColumnName* own) { return own->heading.empty() || row.find(own->heading) != kNoColumn; });
  };
  const bool counts_rows = plan.first_row + plan.last_row > 0 || !plan.headings.empty() ||
                           std::ranges::any_of(plan.fields, [](const auto& own) { return own.second.row > 0; });
  if (absent || counts_rows || has_headings(header)) return header;
  Row row;
  for (RowCursor cursor(table); cursor.next(row) && row.line <= kLastHeaderRow;) {
    if (row.filled() < 2) continue;
    Header other = header_at(table, row.line, false, "");
    if (has_headings(other)) return other;
  }
  return header;
}

/// Fills in the index of each column named in `plan`, the description of a table's layout. A column with a unique
/// heading also gets that heading recorded, so that the description, once saved, still works if the columns are
/// reordered.
void resolve_columns(ReadPlan& plan, const Header& header) {
  const bool is_matrix =
      std::ranges::any_of(plan.fields, [](const auto& own) { return own.second.kind == From::kHeading; });
  for (ColumnName* column : named_columns(plan)) {
    const std::string asked = column->heading.empty() ? formatted("{}", column->index + 1) : shown(column->heading);
    if (!column->heading.empty()) column->index = header.find(column->heading);
    if (column->index >= header.names.size()) {
      throw StrayTable("{} has no column {}. It has: {}.", header.table->place(header.line), asked,
                       listed(header.names, 20));
    }
    const std::string& name = header.names[column->index];
    const bool has_unique_heading =
        !header.absent && plan.headings.empty() && std::ranges::count(header.names, name) == 1;
    if (column->heading.empty() && has_unique_heading && (plan.block_width == 0 || !is_matrix)) column->heading = name;
  }
  // Where there are several rain columns, or their headings are gauge ids or dates, refer to them by index only,
  // because such headings differ between files.
  for (ColumnRange& range : plan.rain) {
    if (is_matrix || range.last > range.first.index) range.first.heading.clear();
  }
}

void check_fields(const ReadPlan& plan, const Table& table) {
  const auto lack = [&table](const char* what) {
    throw InputError("{}: the recipe does not say where {} comes from. Add it.", table.name, what);
  };
  const auto has_any = [&plan](std::initializer_list<PlanField> fields) {
    return std::ranges::any_of(fields, [&plan](PlanField field) { return plan.has(field); });
  };
  if (!plan.has(PlanField::kGauge)) lack("the gauge");
  if (!has_any({PlanField::kDate, PlanField::kYear}) && !plan.holds_normals) lack("the date or the year");
  if (!has_any({PlanField::kDate, PlanField::kMonth}) &&
      (plan.holds_normals || has_any({PlanField::kDay, PlanField::kPentad})))
    lack("the month");
  if (plan.has(PlanField::kMinute) && !plan.has(PlanField::kTime)) lack("the hour");
  if (plan.holds_normals && has_any({PlanField::kDate, PlanField::kYear, PlanField::kDay, PlanField::kDayOfYear,
                                     PlanField::kDekad, PlanField::kPentad, PlanField::kTime}))
    throw InputError("{}: normals have a month and no other part of a date. Correct the recipe.", table.name);
  // If a table's layout gives a whole date, it may not also give a separate part of the date. The exceptions are a year
  // (for dates written without one) and a part taken from the column headings.
  for (const PlanField field : {PlanField::kMonth, PlanField::kDay, PlanField::kDayOfYear, PlanField::kDekad,
                                PlanField::kPentad, PlanField::kYear}) {
    const bool adds =
        field == PlanField::kYear ? !plan.takes_from_headings(PlanField::kDate) : plan.takes_from_headings(field);
    if (plan.has(PlanField::kDate) && plan.has(field) && !adds)
      throw InputError("{}: the recipe gives both the date and the {}. Remove one.", table.name, key_of(field));
  }
}

/// Turns a ReadPlan, the description of a rain table's layout, into column indices in a Survey's Layout. It handles the
/// whole table, or one block of columns if the table repeats its columns side by side.
class BlockBinder {
 public:
  BlockBinder(Survey& survey, const GaugeIds& gauges)
      : survey_(survey), header_(survey.header), layout_(survey.layout), plan_(*survey.plan), gauges_(gauges) {}

  void bind_columns() {
    for (const auto& [field, member] : kTimeFields) layout_.dates.*member = column_of(field);
    if (plan_.holds_normals) layout_.dates.year = layout_.dates.add_constant(formatted("{}", kStandInYear));
    layout_.dates.has_split_years = plan_.first_month > 1;
    const From gauge = plan_.fields.at(PlanField::kGauge).kind;
    if (gauge == From::kColumn) layout_.id_column = column_of(PlanField::kGauge);
    if (gauge > From::kAbove) layout_.only_id = constant_of(PlanField::kGauge);
    layout_.id_end_column = column_of(PlanField::kGaugeEnd);
    layout_.unit_column = column_of(PlanField::kUnit);
    layout_.variable_column = column_of(PlanField::kVariable);
    layout_.revision_column = column_of(PlanField::kRevision);
    bind_rain();
    name_layout();
  }

  std::size_t column_of(PlanField field) {
    if (!plan_.has(field)) return kNoColumn;
    const FieldSource& source = plan_.fields.at(field);
    if (source.kind == From::kColumn) return survey_.block.shifted(source.column.index, plan_.block_start);
    // A part of the date that comes from the column headings, or from a label in an earlier row, gets a placeholder
    // value that is replaced later. So does a year given once for dates such as 6/21: it is the first row's year, and
    // later rows' years are inferred from it.
    const bool is_first_year = field == PlanField::kYear && plan_.has(PlanField::kDate) && source.kind > From::kAbove;
    if (is_first_year) survey_.first_year = parse_count(constant_of(field)).value_or(0);
    if (source.kind > From::kAbove && !is_first_year) return layout_.dates.add_constant(constant_of(field));
    const std::string year = formatted("{}", kStandInYear);
    return layout_.dates.add_constant(field == PlanField::kYear   ? year
                                      : field == PlanField::kDate ? year + "-01-01"
                                      : field >= PlanField::kTime ? "0"
                                                                  : "1");
  }

 private:
  std::string constant_of(PlanField field) const {
    const FieldSource& source = plan_.fields.at(field);
    const Table& table = *header_.table;
    std::string text = source.constant;
    if (source.kind == From::kCell) text = row_at(table, source.row)[source.column.index];
    if (source.kind == From::kFileName) text = table.stem;
    if (source.kind == From::kSheetName) text = table.sheet.empty() ? table.only_sheet : table.sheet;
    if (source.kind == From::kTitle) text = in_title(field);
    if (source.word > 0) {
      const std::vector<std::string_view> words = split_at(text, "_- .,");
      text = source.word <= words.size() ? std::string(words[source.word - 1]) : "";
    }
    const bool is_id = field == PlanField::kGauge && source.kind >= From::kTitle;
    std::string cell = is_id ? text : field_in_text(field, text, gauges_);
    if (cell.empty()) {
      throw StrayTable("{}: the recipe takes the {} from {}, but none was found there.", table.name, key_of(field),
                       source.kind == From::kTitle ? "the title" : shown(text));
    }
    return cell;
  }

  std::string in_title(PlanField field) const {
    if (field == PlanField::kGauge) {
      const TableFormat* format = find_table_format(plan_.format);
      const std::string own = format != nullptr && format->gauge != nullptr ? format->gauge(header_, gauges_) : "";
      return own.empty() ? gauge_of_table(header_, gauges_) : own;
    }
    if (field != PlanField::kYear && field != PlanField::kMonth) return std::string(trimmed(header_.notes));
    const std::optional<int> number = field == PlanField::kYear ? year_of_table(header_) : month_of_table(header_);
    return number ? formatted("{}", *number) : "";
  }

  void bind_rain() {
    std::vector<std::size_t>& rain = layout_.value_columns;
    const std::vector<std::size_t> taken = survey_.columns_of_fields();
    const std::size_t end = std::min(header_.names.size(), survey_.block.end);
    for (const ColumnRange& range : plan_.rain) {
      const bool is_open = range.last == kNoColumn;
      const std::size_t last = std::max(range.first.index, std::min(range.last, header_.names.size()));
      for (std::size_t i = range.first.index; i <= last; i += range.stride) {
        const std::size_t column = survey_.block.shifted(i, plan_.block_start);
        if (column >= end) break;
        const bool is_taken = std::ranges::find(taken, column) != taken.end();
        if (is_taken && !is_open) {
          throw InputError("{}: the recipe reads column {} as rain and as something else. Correct it.",
                           header_.table->name, column + 1);
        }
        if (!is_open || (!is_taken && open_range_includes(column, range.first.index))) rain.push_back(column);
      }
    }
    std::ranges::sort(rain);
    rain.erase(std::unique(rain.begin(), rain.end()), rain.end());
    layout_.counts_rows = plan_.rain.empty() && plan_.tip_mm > 0 && !layout_.dates.used().empty();
    if (layout_.counts_rows) rain = {layout_.dates.used().front()};
  }

  /// Whether a range of rain columns that runs from `first` to the table's last column includes `column`. It excludes
  /// unnamed and skipped columns, and also summary columns such as "Total", unless column `first` is a summary column
  /// too.
  bool open_range_includes(std::size_t column, std::size_t first) const {
    const std::string& name = header_.names[column];
    return !name.empty() && name != kSkippedHeading &&
           (!is_summary_label(name) || is_summary_label(header_.names[first]) || gauges_.contains(name));
  }

  void name_layout() {
    const auto across = [this](PlanField field, Across kind, const char* description) {
      if (!plan_.takes_from_headings(field)) return;
      // Record what varies across the rain columns: the gauge, the month, the day and so on. If their headings give
      // more than one part of the time, use the general case, kOtherTimes.
      layout_.across = kind == Across::kGauges || layout_.across == Across::kNothing ? kind : Across::kOtherTimes;
      layout_.description = description;
    };
    layout_.description = layout_.counts_rows ? "a row per tip" : "a row per reading";
    for (const PlanField field : {PlanField::kDayOfYear, PlanField::kDekad, PlanField::kPentad, PlanField::kMinute})
      across(field, Across::kOtherTimes, "a column per step");
    across(PlanField::kYear, Across::kOtherTimes, "a column per year");
    across(PlanField::kMonth, Across::kMonthsOfYear, "a column per month");
    across(PlanField::kDay, Across::kDaysOfMonth, "a row per month");
    across(PlanField::kTime, Across::kOtherTimes, "a column per hour");
    across(PlanField::kDate, layout_.dates.clock == kNoColumn ? Across::kDates : Across::kOtherTimes,
           "a row per gauge");
    across(PlanField::kGauge, Across::kGauges, gauges_.empty() ? "a column per series" : "a column per gauge");
    if (layout_.across == Across::kNothing && layout_.value_columns.size() > 1) {
      throw InputError(
          "{}: the recipe has several columns of rain, but does not say what tells them apart. Take the gauge or a "
          "part of the time from their headings.",
          header_.table->name);
    }
    if (plan_.holds_normals) layout_.description = "monthly normals";
  }

  Survey& survey_;
  const Header& header_;
  Layout& layout_;
  const ReadPlan& plan_;
  const GaugeIds& gauges_;
};

void add_conventions(Survey& survey) {
  const ReadPlan& plan = *survey.plan;
  const Table& table = *survey.header.table;
  Layout& layout = survey.layout;
  if (table.unit == "percent" || table.unit == "SPI")
    throw InputError("{} holds an index ({}), not depths of rain. Make the series again as depths.", table.name,
                     table.unit);
  SeriesSource flags;
  flags.unit = plan.unit;
  if (plan.unit != RainUnit::kAuto) layout.unit = unit_of(flags, "", "");
  if (!layout.unit) layout.unit = parse_depth_unit(table.unit);
  layout.stamps = plan.stamps;
  layout.readings = plan.holds_normals ? ReadingKind::kDepth : plan.readings;
  layout.repeats = plan.repeats;
  layout.variable = plan.variable;
  layout.markers = plan.markers;
  std::ranges::move(missing_markers_in_notes(survey.header), std::back_inserter(layout.markers.missing));
  if (const TableFormat* format = find_table_format(plan.format); format != nullptr && !layout.value_columns.empty()) {
    if (!format->label.empty()) layout.description = format->label;
    if (format->judge != nullptr) layout.judge = format->judge(survey.header, layout);
  }
  if (!table.format.empty()) layout.description += formatted(" ({})", table.format);
  if (plan.block_width > 0) layout.description += ", in blocks side by side";
}

/// Records any extra date columns between the gauges' columns, so that they can be checked against each row's main
/// date.
void find_further_dates(const ColumnSample& sample, Layout& layout) {
  const std::vector<std::size_t>& rain = layout.value_columns;
  if (layout.across != Across::kGauges || rain.empty() || layout.dates.date > rain.front()) return;
  for (std::size_t i = rain.front() + 1; i < rain.back(); ++i) {
    if (!std::ranges::binary_search(rain, i) &&
        sample.share(i, [](std::string_view cell) { return cell.size() > 6 && parse_date(cell); }) > 0.5)
      layout.further_dates.push_back(i);
  }
}

}  // namespace

void detect_date_conventions(const Header& header, const ColumnSample& sample, DateColumns& dates) {
  dates.date_is_yymmdd =
      dates.date < header.names.size() && HeadingWords(header.names[dates.date]).has("yymmdd aammdd jjmmtt");
  dates.buddhist_era = dates.buddhist_era || is_buddhist_era(sample, dates);
  dates.clock_is_hhmm = is_hhmm(sample, dates);
}

std::vector<Time> resolve_planned_dates(std::vector<Stamp>& stamps, const SeriesSource& source, const StampPlace& place,
                                        ReadPlan& plan, Progress& progress) {
  const auto ambiguous =
      std::ranges::find_if(stamps, [](const Stamp& own) { return has_ambiguous_order(own) && own.day != own.month; });
  const int written_first = ambiguous == stamps.end() ? 0 : ambiguous->day;
  std::vector<Time> times = resolve_dates(stamps, source, place, progress);
  if (ambiguous != stamps.end() && plan.date_order == DateOrder::kAuto) {
    plan.date_order = ambiguous->form == Stamp::Form::kYearFirst ? DateOrder::kYearFirst
                      : ambiguous->day == written_first          ? DateOrder::kDayFirst
                                                                 : DateOrder::kMonthFirst;
    plan.bases["date_order"] = Basis::kGuessed;
  }
  return times;
}

Judge judge_of_durations(const ColumnSample& sample, const DateColumns& dates, std::size_t column) {
  const std::size_t date = dates.date;
  std::vector<std::int64_t> spans;
  for (const Row& row : sample.rows()) {
    if (const auto span = seconds_between(row[date], row[column])) spans.push_back(*span);
  }
  if (spans.empty()) {
    return [column](const Row& row, std::size_t) {
      const int days = parse_count(row[column]).value_or(1);
      return days > 1 && days <= 366 ? Verdict{Verdict::Kind::kAccumulated, days} : Verdict{};
    };
  }
  std::ranges::sort(spans);
  // Flag a reading as accumulated over several steps if the time between its two date columns is over 1.5 times the
  // median. The margin allows for unequal months and daylight-saving changes.
  return [date, column, longest = spans[(spans.size() - 1) / 2] * 3 / 2](const Row& row, std::size_t) {
    return seconds_between(row[date], row[column]) > longest ? Verdict{Verdict::Kind::kAccumulated} : Verdict{};
  };
}

std::vector<Survey> bind_plan(const Table& table, const ReadPlan& plan, const SeriesSource& source,
                              const GaugeIds& gauges, Progress& progress) {
  const auto resolved = std::make_shared<ReadPlan>(with_flags(plan, source));
  check_fields(*resolved, table);
  const Header header = planned_header(table, *resolved);
  resolve_columns(*resolved, header);
  const ColumnSample sample(header);
  std::vector<Survey> surveys;
  const std::size_t width = plan.block_width;
  for (std::size_t first = width == 0 ? 0 : plan.block_start; first < header.names.size(); first += width) {
    Survey survey{header};
    survey.plan = resolved;
    if (width > 0) survey.block = {first, first + width};
    Layout& layout = survey.layout;
    BlockBinder binder(survey, gauges);
    binder.bind_columns();
    if (!surveys.empty() && (layout.value_columns.empty() || layout.value_columns.back() < first)) break;
    detect_date_conventions(header, sample, layout.dates);
    if (plan.has(PlanField::kDuration))
      layout.judge = judge_of_durations(sample, layout.dates, binder.column_of(PlanField::kDuration));
    add_conventions(survey);
    find_further_dates(sample, layout);
    read_headings(survey, source, gauges, progress);
    read_stated_units(survey, source, gauges, progress);
    surveys.push_back(std::move(survey));
    if (width == 0) break;
  }
  if (surveys.empty()) throw StrayTable("{} has no column {}.", table.place(header.line), plan.block_start + 1);
  if (surveys.front().layout.dates.buddhist_era)
    progress.note("{}: its years were read as Buddhist era years, so 2563 is 2020.", table.name);
  warn_of_unread_rain(surveys, sample, progress);
  return surveys;
}

}  // namespace isohyet
