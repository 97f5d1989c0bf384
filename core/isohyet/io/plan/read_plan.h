#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "isohyet/io/rain/markers.h"
#include "isohyet/io/read_records.h"
#include "isohyet/io/table/table.h"

/// How to read a rain table, as plain data. Detectors propose plans, a recipe holds one, and bind_plan carries it out.
/// Rows are lines of the table, counted from 1. Columns are counted from 0.
namespace isohyet {

/// What a reading needs besides its number. Those after kMinute come only from columns.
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
  kGaugeEnd,  ///< the rest of an id that takes two columns
  kUnit,
  kVariable,  ///< what the row measures
  kRevision,  ///< of rows for one gauge and date, the highest counts
  kDuration,  ///< the days that a total covers, or the date of its other end
};

/// As a recipe names it: "day_of_year".
std::string key_of(PlanField field);

/// The heading, if there is one, outranks the index.
struct ColumnName {
  std::size_t index = kNoColumn;
  std::string heading;
};

struct FieldSource {
  enum class Kind : std::uint8_t {
    kColumn,
    kHeading,  ///< the cell above each column of rain, in `row` or else in the header
    kAbove,    ///< the nearest label in `column`, in the reading's row or above it
    kCell,
    kFileName,
    kSheetName,
    kTitle,  ///< the notes above the header, the sheet's name or the file's: see titles.h
    kConstant,
  };

  Kind kind = Kind::kColumn;
  ColumnName column = ColumnName();
  std::size_t row = 0;
  std::size_t word = 0;  ///< of a name, counted from 1; 0 for all of it
  std::string constant;
};

struct ColumnRange {
  ColumnName first = ColumnName();
  std::size_t last = 0;  ///< up to `first` for that column alone; kNoColumn for all that follow and have no other use
  std::size_t stride = 1;
};

/// Where an item of a plan came from, if the user did not give it.
enum class Basis : std::uint8_t { kStated, kGuessed };

struct ReadPlan {
  std::string format;  ///< the name of a known format, whose quality flags then apply
  std::string sheet;   ///< empty for all
  std::string encoding;
  std::string delimiter;
  DecimalMark decimal_mark = DecimalMark::kAuto;

  std::size_t header_row = 1;               ///< 0 if there is none
  std::size_t first_row = 0;                ///< 0 for the one after the header
  std::size_t last_row = 0;                 ///< 0 for the table's last
  std::vector<std::string> skipped_labels;  ///< rows that start with one of these hold no readings
  std::string headings;                     ///< as TableSource::columns

  std::map<PlanField, FieldSource> fields;
  std::vector<ColumnRange> rain;  ///< none if each row is one tip, or if a download holds no rain
  /// These columns repeat to the right. The others are shared by all blocks.
  std::size_t block_start = 0;
  std::size_t block_width = 0;

  int first_month = 1;           ///< of a water year
  bool year_is_its_end = false;  ///< a water year is named by the year in which it ends
  bool holds_normals = false;    ///< twelve months that belong to no year
  DateOrder date_order = DateOrder::kAuto;
  int first_year = 0;  ///< as SeriesSource::first_year

  std::string variable;             ///< what rain is called in the column of PlanField::kVariable
  RainUnit unit = RainUnit::kAuto;  ///< auto: what the headings or the notes state, or else mm
  double tip_mm = 0;
  Stamps stamps = Stamps::kAuto;
  ReadingKind readings = ReadingKind::kAuto;
  Repeats repeats = Repeats::kAuto;
  Markers markers = Markers();

  /// By the item's name in a recipe. The user gave those that are not here.
  std::map<std::string, Basis> bases;

  bool has(PlanField field) const { return fields.contains(field); }
  bool takes_from(PlanField field, FieldSource::Kind kind) const { return has(field) && fields.at(field).kind == kind; }
  bool takes_from_headings(PlanField field) const { return takes_from(field, FieldSource::Kind::kHeading); }
  /// What to add to the year that a table writes, for a date in that month.
  int years_after(int month) const { return (month < first_month ? 1 : 0) - (year_is_its_end ? 1 : 0); }
};

/// The plan with all that the source's flags say, as items that the user gave.
ReadPlan with_flags(ReadPlan plan, const SeriesSource& source);

/// A source that is read by this plan, with no detection. The flags that it has already override the plan.
SeriesSource with_plan(SeriesSource source, ReadPlan plan);

}  // namespace isohyet
