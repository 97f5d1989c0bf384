#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "isohyet/io/rain/markers.h"
#include "isohyet/io/read_records.h"
#include "isohyet/io/table/table.h"

/// A ReadPlan describes how to read a rain table, as plain data. Layout detectors propose such plans, a JSON file (a
/// recipe) stores one, and bind_plan applies one to a table. Rows are 1-based line numbers, and columns are 0-based.
namespace isohyet {

/// The items that identify or describe a rain reading, such as its gauge and the parts of its time. Those after kMinute
/// can come only from a column.
enum class PlanField : std::uint8_t {
  kGauge,
  kDate,
  kYear,
  kMonth,
  kDay,
  kDayOfYear,
  kDekad,
  kPentad,
  kTime,
  kMinute,
  kGaugeEnd,  ///< the second part of a gauge id that is split over two columns
  kUnit,
  kVariable,  ///< the name of the quantity that the row measures
  kRevision,  ///< a version number: among rows for the same gauge and date, the highest is used
  kDuration,  ///< the number of days that a total covers, or the date at the other end of its period
};

/// The JSON key, such as "day_of_year", for one item of a reading (its gauge, or a part of its time) in a recipe, the
/// file that describes a table's layout.
std::string key_of(PlanField field);

/// Identifies a column by heading or by index. A non-empty heading takes precedence over the index.
struct ColumnName {
  std::size_t index = kNoColumn;
  std::string heading;
};

struct FieldSource {
  enum class Kind : std::uint8_t {
    kColumn,
    kHeading,  ///< the cell above each rain column, in line `row`, or in the header if `row` is 0
    kAbove,    ///< the nearest label in `column`, in the reading's row or an earlier one
    kCell,
    kFileName,
    kSheetName,
    kTitle,  ///< the notes above the header, the sheet name or the file name (see titles.h)
    kConstant,
  };

  Kind kind = Kind::kColumn;
  ColumnName column = ColumnName();
  std::size_t row = 0;
  std::size_t word = 0;  ///< which word of the file or sheet name to use, from 1; 0 for the whole name
  std::string constant;
};

struct ColumnRange {
  ColumnName first = ColumnName();
  /// The index of the last column in a range of table columns. kNoColumn extends the range over all later unused
  /// columns, and a value no greater than the first column's index means the first column alone.
  std::size_t last = 0;
  std::size_t stride = 1;
};

/// Whether a setting for reading a table, such as its unit or date column, that the user did not give was stated by the
/// file or guessed.
enum class Basis : std::uint8_t { kStated, kGuessed };

struct ReadPlan {
  std::string format;  ///< a known file format, such as a weather service's, whose quality flags then apply
  std::string sheet;   ///< the sheet to read; empty for all sheets
  std::string encoding;
  std::string delimiter;
  DecimalMark decimal_mark = DecimalMark::kAuto;

  std::size_t header_row = 1;               ///< the header's line number, or 0 if there is no header
  std::size_t first_row = 0;                ///< the first line of data; 0 for the line after the header
  std::size_t last_row = 0;                 ///< the last line of data; 0 for the end of the table
  std::vector<std::string> skipped_labels;  ///< rows that start with one of these labels are skipped
  std::string headings;                     ///< replacement column names, in the form of TableSource::columns

  std::map<PlanField, FieldSource> fields;
  /// The columns of rain; empty if each row is one bucket tip, or if a weather service's file has no rain column.
  std::vector<ColumnRange> rain;
  /// For tables that repeat a block of columns side by side (date, rain, date, rain...): the `block_width` columns from
  /// `block_start` repeat to the right, and the columns before them are shared by all blocks.
  std::size_t block_start = 0;
  std::size_t block_width = 0;

  int first_month = 1;           ///< the month in which the table's water year starts
  bool year_is_its_end = false;  ///< a water year is labelled with the calendar year in which it ends
  bool holds_normals = false;    ///< the table holds monthly climate normals, which have no year
  DateOrder date_order = DateOrder::kAuto;
  int first_year = 0;  ///< the earliest year, for dates with a two-digit year or none (see SeriesSource)

  std::string variable;             ///< the value that means rain, in the column that names each row's quantity
  RainUnit unit = RainUnit::kAuto;  ///< the readings' unit; kAuto takes it from the table, or else assumes mm
  double tip_mm = 0;
  Stamps stamps = Stamps::kAuto;
  ReadingKind readings = ReadingKind::kAuto;
  Repeats repeats = Repeats::kAuto;
  Markers markers = Markers();

  /// Whether each setting for reading the table was stated by the file or guessed, keyed by the setting's JSON name,
  /// such as "unit". Settings that the user gave have no entry.
  std::map<std::string, Basis> bases;

  bool has(PlanField field) const { return fields.contains(field); }
  bool takes_from(PlanField field, FieldSource::Kind kind) const { return has(field) && fields.at(field).kind == kind; }
  bool takes_from_headings(PlanField field) const { return takes_from(field, FieldSource::Kind::kHeading); }
  /// The offset (-1, 0 or 1) that converts the table's water-year label to the calendar year of a date in `month`.
  int years_after(int month) const { return (month < first_month ? 1 : 0) - (year_is_its_end ? 1 : 0); }
};

/// Returns `plan`, the description of a table's layout, with the command-line options set in `source` overriding its
/// settings. Those settings are no longer marked as guessed or stated by the file.
ReadPlan with_flags(ReadPlan plan, const SeriesSource& source);

/// Returns the reading options `source`, set up to use `plan` as the table's layout instead of detecting one. Options
/// already set in `source` override the plan.
SeriesSource with_plan(SeriesSource source, ReadPlan plan);

}  // namespace isohyet
