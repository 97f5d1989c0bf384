#include "isohyet/io/rain/readings.h"

#include <algorithm>
#include <cmath>

#include "isohyet/base/text.h"
#include "isohyet/records/timing/missing_codes.h"
#include "isohyet/records/timing/rain_total.h"
#include "isohyet/records/timing/repeats.h"
#include "isohyet/records/timing/tracks.h"

namespace isohyet {

class Readings::TablePass {
 public:
  TablePass(Readings& readings, const Survey& survey, std::span<const std::size_t> series_of_id)
      : out_(readings),
        survey_(survey),
        layout_(survey.layout),
        table_(*survey.header.table),
        series_of_id_(series_of_id),
        tracks_(readings.tracks_),
        // If the step is not known yet, a cell may be a running total over many years, so set the limit for a plausible
        // reading as if the step were a century.
        cells_(survey.header, layout_.value_columns, readings.source_,
               readings.grid_.count > 0 ? readings.grid_.length : StepLength{.months = 1200}, readings.tallies_,
               layout_.markers) {
    for (const std::size_t column : layout_.value_columns)
      units_.push_back(checked_unit(survey.header.units[column], survey.header.line));
  }

  void run(Progress& progress) {
    RowCursor cursor = survey_.header.body;
    Row row;
    std::size_t dated = 0;
    std::size_t reported = 0;
    for (const std::uint32_t id : survey_.row_ids) {
      const bool has_time = id != Survey::kNotData && layout_.across != Across::kDates;
      const Time time = has_time ? survey_.times[dated++] : Time();
      const bool needed = id < Survey::kSuperseded && is_needed(id, time);
      cursor.next(row, needed ? kNoColumn : 0);
      if (needed) take_row(row, id, time);
      if (cursor.offset() - reported < (1U << 20U)) continue;
      reported = cursor.offset();
      progress.advance(static_cast<double>(reported) / static_cast<double>(table_.text.size()));
    }
    if (long_rows_.count > 0 && full_rows_ > 0 && table_.delimiter == ',') {
      progress.warn(
          "Found {} with more commas than the others. The first: {}. Check whether a decimal comma has split a number "
          "into two cells.",
          counted(long_rows_.count, "row"), long_rows_.first);
    }
    if (short_rows_.count > 0) {
      progress.warn("{} with fewer cells than the header; the absent readings were taken as missing. The first: {}.",
                    counted(short_rows_.count, "row"), short_rows_.first);
    }
  }

 private:
  DepthUnit checked_unit(std::string_view stated, std::size_t line) {
    const bool counts_tips = out_.source_.tip_mm > 0;
    const DepthUnit unit = counts_tips
                               ? DepthUnit{.multiplier = out_.source_.tip_mm, .name = "tips"}
                               : unit_of(out_.source_, stated, table_.place(line), layout_.unit.value_or(DepthUnit{}));
    const std::optional<StepLength> step =
        out_.grid_.count > 0 || tracks_ == nullptr ? out_.grid_.length : tracks_->convention().step;
    if (unit.per_seconds != 0 && (!step || unit.per_seconds != step->seconds)) {
      throw InputError(
          "{}: {} is a rate, but the step is {}. Convert the readings to depths; if they are depths, say so with {}.",
          table_.place(line), shown(stated), step ? step->describe() : "uneven", setting("unit"));
    }
    if (stated.empty() && !counts_tips && !layout_.unit && layout_.unit_column == kNoColumn) out_.assumed_mm_ = true;
    std::vector<std::string>& names = out_.unit_names_;
    if (std::ranges::find(names, unit.name) == names.end()) names.emplace_back(unit.name);
    return unit;
  }

  /// Whether a row has to be parsed. The step just before the period chosen by --from and --to is needed too, since it
  /// may carry a marker saying that its rain is included in the next reading.
  bool is_needed(std::uint32_t id, Time time) const {
    if (layout_.across != Across::kGauges) return series_of_id_[id] != kNoColumn;
    if (!survey_.heading_times.empty()) return true;
    if (tracks_ != nullptr && tracks_->wants(time)) return true;
    const std::int64_t step = out_.grid_.index(time);
    return step >= -1 && step < static_cast<std::int64_t>(out_.grid_.count);
  }

  void take_row(const Row& row, std::uint32_t id, Time time) {
    const bool is_wide = layout_.across == Across::kGauges && survey_.heading_times.empty();
    const bool is_checked = !is_wide || is_asked_for(time, out_.grid_.index(time));
    if (is_checked) check_width(row);
    if (layout_.unit_column != kNoColumn && row[layout_.unit_column] != row_unit_) take_row_unit(row);
    if (is_wide) {
      take_gauges(row, time, out_.grid_.index(time));
      if (is_checked) check_further_dates(row);
      return;
    }
    for (std::size_t i = 0; i < layout_.value_columns.size(); ++i) {
      const std::size_t own_id = layout_.across == Across::kGauges ? i : id;
      if (series_of_id_[own_id] == kNoColumn) continue;
      if (const std::optional<Time> cell_time = survey_.cell_time(time, i)) {
        take(row, i, own_id, *cell_time, out_.grid_.index(*cell_time));
      } else {
        check_no_such_day(row, i, own_id, time);
      }
    }
  }

  /// Reads a row of a table with a column per gauge. If the row is one of the result's time steps and the table has no
  /// quality flags, its cells are stored directly, which is faster than calling take().
  void take_gauges(const Row& row, Time time, std::int64_t step) {
    const bool is_plain = is_selected(step) && !layout_.judge;
    for (std::size_t i = 0; i < layout_.value_columns.size(); ++i) {
      if (series_of_id_[i] == kNoColumn) continue;
      if (is_plain) {
        take_cell(row, i, i, step);
      } else {
        take(row, i, i, time, step);
      }
    }
  }

  void check_width(const Row& row) {
    survey_.header.check_width(row);
    if (row.cells.size() <= layout_.value_columns.back() && layout_.across != Across::kDaysOfMonth)
      short_rows_.add([&] { return table_.place(row.line); });
    if (row.cells.size() == survey_.header.names.size()) ++full_rows_;
    if (row.cells.size() > survey_.header.names.size()) long_rows_.add([&] { return table_.place(row.line); });
  }

  void check_further_dates(const Row& row) const {
    for (const std::size_t column : layout_.further_dates) {
      if (row[column].empty() || row[column] == row[layout_.dates.date]) continue;
      throw InputError("{} has two dates, {} and {}. Give the gauges one column of dates, or each a file of its own.",
                       table_.place(row.line), shown(row[layout_.dates.date]), shown(row[column]));
    }
  }

  void take_row_unit(const Row& row) {
    row_unit_ = row[layout_.unit_column];
    if (row_unit_.empty()) return;
    if (out_.source_.unit == RainUnit::kAuto && !parse_depth_unit(row_unit_)) {
      throw InputError("{}: {} is not a known unit of rain. {}.", table_.place(row.line), shown(row_unit_),
                       pass("unit"));
    }
    std::ranges::fill(units_, checked_unit(row_unit_, row.line));
  }

  void check_no_such_day(const Row& row, std::size_t index, std::size_t id, Time row_time) {
    const std::size_t column = layout_.value_columns[index];
    const std::string_view cell = row[column];
    if (!looks_like_number(cell) || !(cells_.read(cell, units_[index], row.line, survey_.ids[id]) > 0)) return;
    const int day = std::max(survey_.heading_times[index].day, survey_.heading_times[index].day_of_year);
    throw InputError(
        "{}, gauge {}: the reading {} is on day {}, which does not exist in that month or year ({} {}). Check whether "
        "the cells are shifted.",
        table_.place(row.line), survey_.ids[id], shown(cell), day > 0 ? day : stamp_of(row_time).day,
        row[layout_.dates.used().empty() ? kNoColumn : layout_.dates.used().front()], survey_.header.names[column]);
  }

  void take(const Row& row, std::size_t index, std::size_t id, Time time, std::int64_t step) {
    const bool is_tracked = !is_selected(step) && tracks_ != nullptr && tracks_->wants(time);
    if (layout_.judge && !passes_flags(row, layout_.value_columns[index], id, time, step)) {
      if (is_tracked) tracks_->track_of(series_of_id_[id]).logger.failed.push_back(time);
      return;
    }
    if (is_tracked) track_cell(row, index, id, time, step);
    if (out_.grid_.count > 0) take_cell(row, index, id, step);
  }

  bool passes_flags(const Row& row, std::size_t column, std::size_t id, Time time, std::int64_t step) {
    const Verdict verdict = layout_.judge(row, column);
    if (verdict.kind == Verdict::Kind::kAccumulated) {
      const int before = std::clamp(verdict.days, 1, 366) - 1;
      out_.accumulations_.push_back({series_of_id_[id], step - before, step});
      if (tracks_ != nullptr) tracks_->track_of(series_of_id_[id]).accumulations.push_back({time, before, 0});
    }
    if (verdict.kind != Verdict::Kind::kSuspect) return verdict.kind == Verdict::Kind::kGood;
    if (!out_.source_.keep_flagged && is_asked_for(time, step)) ++out_.tallies_.suspect;
    return out_.source_.keep_flagged;
  }

  bool is_selected(std::int64_t step) const { return static_cast<std::size_t>(step) < out_.grid_.count; }
  bool is_asked_for(Time time, std::int64_t step) const {
    return is_selected(step) || (tracks_ != nullptr && tracks_->selects(time));
  }

  void track_cell(const Row& row, std::size_t index, std::size_t id, Time time, std::int64_t step) {
    const std::string_view cell = row[layout_.value_columns[index]];
    if (layout_.counts_rows) return tracks_->track_of(series_of_id_[id]).samples.push_back({time, out_.source_.tip_mm});
    // In a row shared with other gauges, an empty cell does not show whether this gauge's logger was working.
    const bool is_own_row = layout_.across != Across::kGauges || layout_.value_columns.size() == 1;
    if (cell.empty() && !is_own_row) return;
    const double value = is_asked_for(time, step) ? cells_.read(cell, units_[index], row.line, survey_.ids[id])
                                                  : read_outside_period(cell, index, row.line);
    Track& track = tracks_->track_of(series_of_id_[id]);
    if (value == CellReader::kCarriedOver) {
      track.accumulations.push_back({time, 0, 1});
    } else if (!is_missing(value)) {
      track.samples.push_back({time, value});
      if (value >= kSmallestMissingCode) track.code_unit_mm = units_[index].multiplier / units_[index].divisor;
    } else if (!tracks_->convention().has_clock && looks_like_number(cell)) {
      track.logger.failed.push_back(time);
      track.codes_missing_days = true;
    } else if (is_own_row) {
      (cell.empty() ? track.logger.alive : track.logger.failed).push_back(time);
    }
  }

  /// Reads a cell outside --from and --to, suppressing errors and warnings. Such a cell serves mainly to tell whether
  /// the record holds depths, running totals or bucket tips.
  double read_outside_period(std::string_view cell, std::size_t index, std::size_t line) {
    ReadingTallies before = out_.tallies_;
    double value = kMissing;
    try {
      value = cells_.read(cell, units_[index], line, "");
    } catch (const InputError&) {
      value = kMissing;
    }
    out_.tallies_ = std::move(before);
    return value;
  }

  void take_cell(const Row& row, std::size_t index, std::size_t id, std::int64_t step) {
    const std::string_view cell = row[layout_.value_columns[index]];
    // The step before the first selected one is read too, since its rain may be carried over into that step's total.
    if (!is_selected(step) && step != -1) return;
    double value = is_selected(step) ? cells_.read(cell, units_[index], row.line, survey_.ids[id])
                                     : read_outside_period(cell, index, row.line);
    if (is_missing(value)) return;
    if (value == CellReader::kCarriedOver) {
      out_.accumulations_.push_back({series_of_id_[id], step, step + 1});
    } else if (is_selected(step)) {
      double& slot = out_.rain_mm_(static_cast<std::size_t>(step), series_of_id_[id]);
      if (!is_missing(slot)) merge(slot, value, row.line, id, step);
      slot = value;
    }
  }

  void merge(double earlier, double& value, std::size_t line, std::size_t id, std::int64_t step) {
    const StepGrid& grid = out_.grid_;
    const bool with_clock = grid.length.seconds % 86'400 != 0;
    if (grid.joins_times) {
      throw InputError(
          "{}, gauge {}: a second reading falls in the step from {}, and {} does not sum readings. Leave that option "
          "out, or make the step shorter.",
          table_.place(line), survey_.ids[id], iso_8601(grid.start(step), with_clock), setting("step"));
    }
    const auto describe = [&] {
      return formatted("{}, gauge {}: {}", table_.place(line), survey_.ids[id], iso_8601(grid.start(step), with_clock));
    };
    value = settle_repeat(earlier, value,
                          tracks_ != nullptr ? tracks_->convention()
                                             : Convention{.has_clock = with_clock, .repeats = out_.source_.repeats},
                          out_.tallies_, describe);
    if (is_missing(value)) out_.disputed_.emplace_back(static_cast<std::size_t>(step), series_of_id_[id]);
  }

  Readings& out_;
  const Survey& survey_;
  const Layout& layout_;
  const Table& table_;
  std::span<const std::size_t> series_of_id_;
  TrackStore* tracks_;
  CellReader cells_;
  std::vector<DepthUnit> units_;
  std::string row_unit_;
  Tally short_rows_;
  Tally long_rows_;
  std::size_t full_rows_ = 0;
};

Readings::Readings(const StepGrid& grid, std::size_t series, const SeriesSource& source)
    : grid_(grid), source_(source), rain_mm_(grid.count, series, kMissing) {}

Readings::Readings(const StepGrid& grid, std::size_t series, const SeriesSource& source, TrackStore& tracks)
    : Readings(grid, series, source) {
  tracks_ = &tracks;
}

void Readings::add(const Survey& survey, std::span<const std::size_t> series_of_id, Progress& progress) {
  TablePass(*this, survey, series_of_id).run(progress);
}

Matrix<double> Readings::finish(Progress& progress) {
  for (const Accumulation& span : accumulations_) {
    const std::int64_t first = std::max<std::int64_t>(span.first, 0);
    const std::int64_t last = std::min(span.last, static_cast<std::int64_t>(grid_.count) - 1);
    for (std::int64_t step = first; step <= last; ++step)
      rain_mm_(static_cast<std::size_t>(step), span.series) = kMissing;
    if (first <= last) ++tallies_.accumulated;
  }
  for (const auto& [step, series] : disputed_) rain_mm_(step, series) = kMissing;
  const RainTotal total(rain_mm_);
  count_ = total.count;
  total_mm_ = total.mm;
  tallies_.report(progress);
  return std::move(rain_mm_);
}

}  // namespace isohyet
