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

/// The entry point for reading gauges and their rain readings. These functions throw InputError rather than guess at
/// ambiguous input, and report to `progress` how they interpreted the files.
namespace isohyet {

struct ReadPlan;
struct TableAccount;

enum class RainUnit { kAuto, kMm, kTenths, kCm, kInch, kMetre };
enum class DateOrder { kAuto, kDayFirst, kMonthFirst, kYearFirst };
enum class DecimalMark { kAuto, kPoint, kComma };

struct TableSource {
  /// The path of a text table, a workbook or a GIS layer (`path` or `path
  ///
  /// layername=NAME`). For rain readings it may also be a folder.
  std::string path;
  std::string sheet;     ///< the workbook sheet, by name or by its number counted from 1
  std::string encoding;  ///< the encoding of text that is not Unicode, such as "CP1250"
  DecimalMark decimal_mark = DecimalMark::kAuto;
  /// Says what the table's columns hold, overriding its headings. Either lists all columns in order, as in
  /// "year,month,day,rain", or maps some roles to a heading or a column number, as in "hour=ObsTime,rain=7".
  std::string columns;
};

/// Where and how to read a layer of gauges or other points. A field name left empty is detected from the headings.
struct SiteSource {
  TableSource table;
  Crs crs;  ///< overrides the layer's own CRS
  std::string id_field;
  std::string elevation_field;
  std::string x_field;
  std::string y_field;
  /// The command-line flag that supplied this layer, for use in messages: "gauges" or "points".
  std::string flag = "gauges";
  HeightUnit height_unit = HeightUnit::kAuto;  ///< kAuto uses the unit of the table or its vertical CRS, or else metres
  /// The CRS to assume if the layer has none and its coordinates fit this one.
  Crs crs_if_none;
  /// For gauges that moved, the field with the date on which each location came into use.
  std::string since_field;
};

/// Where and how to read the rain readings.
struct SeriesSource {
  TableSource table;
  std::string date_field;
  std::string id_field;              ///< the column of gauge ids, in a table with a row per reading or per gauge
  std::string value_field;           ///< the column of rain, in a table with a row per reading
  std::vector<std::string> missing;  ///< extra cell values that mark a missing reading
  std::vector<std::string> trace;    ///< extra cell values that mark a trace of rain, which is read as 0
  RainUnit unit = RainUnit::kAuto;   ///< kAuto uses the unit that the table states, or else mm
  DateOrder date_order = DateOrder::kAuto;
  int first_year = 0;         ///< two-digit years are placed in the 100 years from this one; with 0 they are an error
  std::string step;           ///< "15min", "1h", "1d", "1month", "1year"; empty to find it from the dates
  int day_shift = 0;          ///< days added to every date
  bool keep_flagged = false;  ///< keep readings that failed the publisher's quality checks
  /// The start of the period to read: "1990", "1990-06", "1990-06-15" or with a time; empty for no limit.
  std::string from;
  std::string to;  ///< the end of the period, inclusive: "1990" reads to the end of 1990
  std::string flag = "rain";
  /// kAuto follows the file format, or else takes times as the starts of readings.
  Stamps stamps = Stamps::kAuto;
  ReadingKind readings = ReadingKind::kAuto;  ///< kAuto detects the kind from the file format or the values
  /// Such as "12h" or "30d": in a log of tips, a longer time with no row is missing, not dry.
  std::string max_silence;
  double tip_mm = 0;  ///< if above 0, the values are counts of bucket tips of this depth
  /// The time of day at which steps of a day or more begin, where readings are summed or split to make them.
  std::optional<std::chrono::seconds> day_start;
  /// Keep negative values in a rain field of the gauge layer, which may hold anomalies.
  bool keep_negative = false;
  std::string time_field;  ///< the column with the hour or time of day, if it is separate from the date
  /// The name of rain in a table with rows for several variables, or in a NetCDF file.
  std::string variable;
  /// Extra cell values that mark a step whose rain is included in a later reading.
  std::vector<std::string> accumulated;
  /// Which duplicate reading to keep; kAuto follows the file format, or else fails.
  Repeats repeats = Repeats::kAuto;
  std::size_t member = 0;                ///< the member to read from a table of an ensemble, counted from 1
  std::vector<std::string> more_paths;   ///< further files or folders, read together with `table.path`
  std::shared_ptr<const ReadPlan> plan;  ///< a layout from a recipe file, used instead of detection: see with_plan
  /// An optional callback that receives, after a successful read, an account of how each table's cells were used.
  std::function<void(TableAccount)> observe;
  /// An optional filter that is called with each gauge's native time step, and returns whether to read that gauge. A
  /// gauge that it rejects stays in the result, with all its readings missing.
  std::function<bool(StepLength)> takes_gauge;
  std::shared_ptr<const TimeZone> time_zone;  ///< the time zone of timestamps that have no UTC offset
};

struct RecordSource {
  /// The gauge layer. Its path may be empty if the rain table itself holds the coordinates.
  SiteSource gauges;
  SeriesSource rain;
  /// A field of the gauge layer that holds the rain of a single step, as an alternative to `rain.table`.
  std::string rain_field;
  /// Further rain fields of the gauge layer, each of which adds one step after that of `rain_field`.
  std::vector<std::string> more_rain_fields;
};

/// Reads a layer of gauges or other points. The sites keep the layer's order, and have distinct ids and a known CRS.
SiteLayer read_sites(const SiteSource& source, Progress& progress);

/// Reads the gauges and their rain. The result has every gauge that has a series, in the gauge layer's order, even if
/// the gauge has no reading in the period that `from` and `to` select.
Records read_records(const RecordSource& source, Progress& progress);

SeriesTable read_series(const SeriesSource& source, Progress& progress);

}  // namespace isohyet
