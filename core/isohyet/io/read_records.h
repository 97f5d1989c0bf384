#pragma once

#include <chrono>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "isohyet/base/progress.h"
#include "isohyet/records/reading_rules.h"
#include "isohyet/records/records.h"

/// The one way in for gauges and their readings. Everything here throws InputError for what it cannot read with
/// certainty, and tells `progress` what it understood.
namespace isohyet {

struct ReadPlan;
struct TableAccount;

enum class RainUnit { kAuto, kMm, kTenths, kCm, kInch, kMetre };
enum class DateOrder { kAuto, kDayFirst, kMonthFirst, kYearFirst };
enum class DecimalMark { kAuto, kPoint, kComma };

struct TableSource {
  /// A text table, a workbook, or a layer as `path` or `path|layername=NAME`. Rain may also be a folder.
  std::string path;
  std::string sheet;     ///< a name, or a number from 1
  std::string encoding;  ///< for text that is not Unicode: "CP1250"
  DecimalMark decimal_mark = DecimalMark::kAuto;
  /// Headings for all its columns in order, "year,month,day,rain"; or for some, "hour=ObsTime,rain=7".
  std::string columns;
};

/// Fields left empty are found by their names.
struct SiteSource {
  TableSource table;
  Crs crs;  ///< overrides the layer's own
  std::string id_field;
  std::string elevation_field;
  std::string x_field;
  std::string y_field;
  /// The flag that named this layer, for messages: "gauges" or "points".
  std::string flag = "gauges";
  HeightUnit height_unit = HeightUnit::kAuto;  ///< auto: what the table or its vertical CRS says, or else metres
  Crs crs_if_none;                             ///< assumed, with a note, if the coordinates can be in it
  std::string since_field;                     ///< in a history of gauges that moved: when each row's place began
};

struct SeriesSource {
  TableSource table;
  std::string date_field;
  std::string id_field;              ///< with a row per reading, or per gauge
  std::string value_field;           ///< with a row per reading
  std::vector<std::string> missing;  ///< further markers of a missing reading
  std::vector<std::string> trace;    ///< further markers of a trace, which is read as 0
  RainUnit unit = RainUnit::kAuto;   ///< auto: what the table says, or else mm
  DateOrder date_order = DateOrder::kAuto;
  int first_year = 0;         ///< two-digit years fall in the century from this year; 0 refuses them
  std::string step;           ///< "15min", "1h", "1d", "1month", "1year"; empty to find it from the dates
  int day_shift = 0;          ///< added to every date
  bool keep_flagged = false;  ///< keep readings that failed the publisher's quality checks
  std::string from;           ///< "1990", "1990-06", "1990-06-15" or with a clock; empty for no limit
  std::string to;             ///< includes the whole period that it names
  std::string flag = "rain";
  Stamps stamps = Stamps::kAuto;              ///< auto: what the format does, or else the start
  ReadingKind readings = ReadingKind::kAuto;  ///< auto: what the format or the readings show
  std::string max_silence;                    ///< "12h", "30d": a log of tips that is silent for longer has a gap
  double tip_mm = 0;                          ///< if set, readings count tips of this depth
  /// The time of day at which steps of a day or more begin, where readings are summed or split to make them.
  std::optional<std::chrono::seconds> day_start;
  bool keep_negative = false;            ///< in a field of the gauge layer, which may hold anomalies
  std::string time_field;                ///< the hour or the time of day, beside the date
  std::string variable;                  ///< what rain is called in a column of elements, or in a NetCDF file
  std::vector<std::string> accumulated;  ///< further markers of a step whose rain is counted in a later reading
  Repeats repeats = Repeats::kAuto;      ///< auto: what suits the format, or else an error
  std::size_t member = 0;                ///< the one to read from a table of an ensemble, counted from 1
  std::vector<std::string> more_paths;   ///< further files or folders, read together with `table.path`
  std::shared_ptr<const ReadPlan> plan;  ///< from a recipe, in place of detection: see with_plan
  /// If set, it is told after a successful read what became of the cells of each table.
  std::function<void(TableAccount)> observe;
  /// If set, it is shown each gauge's own step, and says whether to read that gauge. One that is not read has only
  /// gaps.
  std::function<bool(StepLength)> takes_gauge;
  std::shared_ptr<const TimeZone> time_zone;  ///< of times that have no offset
};

struct RecordSource {
  /// Its path may be empty if the rain table holds coordinates.
  SiteSource gauges;
  SeriesSource rain;
  /// In place of `rain.table`: a field of the gauge layer, which gives one step.
  std::string rain_field;
  /// Further fields, each a step after that of `rain_field`.
  std::vector<std::string> more_rain_fields;
};

/// Sites in the layer's order, with distinct ids and a known CRS.
SiteLayer read_sites(const SiteSource& source, Progress& progress);

/// Every gauge that has a series, in the gauge layer's order, whichever steps `from` and `to` select.
Records read_records(const RecordSource& source, Progress& progress);

SeriesTable read_series(const SeriesSource& source, Progress& progress);

}  // namespace isohyet
