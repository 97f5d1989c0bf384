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
  /// The path of a text table, a workbook or a GIS layer (`path` or `path|layername=NAME`). For rain readings it may
  /// also be a folder.
  std::string path;
  std::string sheet;     ///< the workbook sheet, by name or by its number counted from 1
  std::string encoding;  ///< the encoding of text that is not Unicode, such as "CP1250"
  DecimalMark decimal_mark = DecimalMark::kAuto;
  /// Says what the table's columns hold, overriding its headings. Either lists all columns in order, as in
  /// "year,month,day,rain", or names only some of them, each by its heading or its column number, as in
  /// "hour=ObsTime,rain=7".
  std::string columns;
};

/// Where and how to read a layer of gauges or other points. A field name left empty is detected from the headings.
struct SiteSource {
  TableSource table;
  Crs crs;  ///< if known, this overrides the CRS that the GIS layer states
  std::string id_field;
  std::string elevation_field;
  std::string x_field;
  std::string y_field;
  /// The command-line flag that supplied this layer, for use in messages: "gauges" or "points".
  std::string flag = "gauges";
  /// The unit of elevations; kAuto uses the one that the table or its vertical CRS states, or else metres.
  HeightUnit height_unit = HeightUnit::kAuto;
  /// The CRS to assume if the layer has none, provided that it is geographic if the coordinates look like degrees, and
  /// projected if they do not.
  Crs crs_if_none;
  /// For gauges that moved, the column of the gauge table with the date on which each location came into use.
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
  /// The first year of the 100 in which two-digit years are placed. If it is 0, a two-digit year is an error.
  int first_year = 0;
  /// The record's time step, such as "15min", "1h", "1d", "1month" or "1year"; empty to infer it from the dates.
  std::string step;
  int day_shift = 0;          ///< the number of days to add to the date of every reading
  bool keep_flagged = false;  ///< keep readings that failed the publisher's quality checks
  /// The start of the period to read: "1990", "1990-06", "1990-06-15" or with a time; empty for no limit.
  std::string from;
  std::string to;  ///< the end of the period, inclusive: "1990" reads to the end of 1990
  std::string flag = "rain";
  /// Which point of a reading's interval its timestamp marks. kAuto follows the convention of a recognised file format,
  /// or else takes it as the start.
  Stamps stamps = Stamps::kAuto;
  /// What the values are, such as depths per step or running totals; kAuto detects this from the file format or the
  /// values.
  ReadingKind readings = ReadingKind::kAuto;
  /// For a tipping-bucket log, the longest gap between rows that is read as dry, such as "12h" or "30d". A longer gap
  /// is read as missing.
  std::string max_silence;
  double tip_mm = 0;  ///< if above 0, the values are counts of bucket tips of this depth
  /// The time of day at which steps of a day or more begin, where readings are summed or split to make them.
  std::optional<std::chrono::seconds> day_start;
  /// Whether to keep negative values when the rain is read from an attribute of the gauge layer, which may hold
  /// anomalies.
  bool keep_negative = false;
  std::string time_field;  ///< the column with the hour or time of day, if it is separate from the date
  /// The name of the rain variable, in a NetCDF file or in a table that has rows for several weather variables.
  std::string variable;
  /// Extra cell values that mark a step whose rain is included in a later reading.
  std::vector<std::string> accumulated;
  /// What to do when a gauge has different readings for the same time. kAuto follows the convention of a recognised
  /// file format, or else throws InputError.
  Repeats repeats = Repeats::kAuto;
  /// Which ensemble member to read, counted from 1, if the table holds an ensemble of rainfall realisations.
  std::size_t member = 0;
  std::vector<std::string> more_paths;  ///< further files or folders, read together with `table.path`
  /// The table's layout as saved in a JSON file (a recipe); if set, it replaces automatic detection (see with_plan).
  std::shared_ptr<const ReadPlan> plan;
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
  /// An attribute of the gauge layer that holds the rain of a single step, as an alternative to `rain.table`.
  std::string rain_field;
  /// Further attributes of the gauge layer that hold rain. Each adds one time step after the step read from
  /// `rain_field`.
  std::vector<std::string> more_rain_fields;
};

/// Reads a layer of gauges or other points. The sites keep the layer's order, and have distinct ids and a known CRS.
SiteLayer read_sites(const SiteSource& source, Progress& progress);

/// Reads the gauges and their rain. The result has every gauge that has a series, in the gauge layer's order, even if
/// the gauge has no reading in the period that `from` and `to` select.
Records read_records(const RecordSource& source, Progress& progress);

SeriesTable read_series(const SeriesSource& source, Progress& progress);

}  // namespace isohyet
