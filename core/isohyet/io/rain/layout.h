#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "isohyet/compat/released_reader.h"
#include "isohyet/io/rain/gauge_ids.h"
#include "isohyet/io/rain/markers.h"
#include "isohyet/io/read_records.h"
#include "isohyet/io/table/dates.h"
#include "isohyet/io/table/header.h"

namespace isohyet {

/// The indices of the table columns that give a row its time: `date` or `year`, plus any of month, day, time of day and
/// so on. If both `date` and `year` are set, the date column has no year of its own.
struct DateColumns {
  std::size_t date = kNoColumn;
  std::size_t year = kNoColumn;
  std::size_t month = kNoColumn;
  std::size_t day = kNoColumn;
  std::size_t day_of_year = kNoColumn;
  std::size_t clock = kNoColumn;  ///< an hour, or a time of day
  std::size_t minute = kNoColumn;
  bool clock_is_hhmm = false;      ///< the time is written as HHMM, so 15 means 00:15, not 15:00
  std::size_t dekad = kNoColumn;   ///< the number of the ten-day period within the month or the year
  std::size_t pentad = kNoColumn;  ///< the number of the five-day period within the month
  bool date_is_yymmdd = false;     ///< dates are written as YYMMDD, so 200101 is a day, not January 2001
  bool buddhist_era = false;       ///< years are in the Buddhist era, as in Thailand, so 2563 means 2020

  bool has_split_years = false;  ///< years may be written as 1990/91, which is read as 1990
  /// The text of date parts that have no column, such as a year given once for the whole table. They are addressed as
  /// virtual columns, numbered from kFirstConstant.
  std::vector<std::string> constants;
  static constexpr std::size_t kFirstConstant = kNoColumn / 2;

  /// Stores a date part that has no column, and returns the index of the virtual column that stands for it.
  std::size_t add_constant(std::string cell);

  std::string_view cell(const Row& row, std::size_t column) const {
    return column >= kFirstConstant && column != kNoColumn ? constants[column - kFirstConstant] : row[column];
  }

  /// The indices of the table's columns that hold a part of the date, excluding parts that are fixed for the whole
  /// table and so have no real column.
  std::vector<std::size_t> used() const;
  /// Parses the date and time of a row. Returns nothing if its cells do not form a date.
  std::optional<Stamp> read(const Row& row) const;
  /// The row's date cells, joined and quoted for an error message.
  std::string quote(const Row& row) const;
};

/// What varies across a table's columns of readings: a column per gauge, per date, per day of the month and so on.
/// kNothing means a single column of rain. With kMonthsOfYear, each row may be a day of the month, as in yearbooks.
enum class Across { kGauges, kNothing, kDates, kDaysOfMonth, kMonthsOfYear, kOtherTimes };

/// The status of a reading according to the other cells in its row, such as quality flags.
struct Verdict {
  enum class Kind { kGood, kMissing, kSuspect, kAccumulated };
  Kind kind = Kind::kGood;
  int days = 1;  ///< the number of days that an accumulated total covers, ending on the reading's own day
};

using Judge = std::function<Verdict(const Row& row, std::size_t column)>;

/// The layout of one rain table, as column indices: which columns hold the readings, the gauge ids and the times.
struct Layout {
  std::string description;
  Across across = Across::kNothing;
  std::vector<std::size_t> value_columns;   ///< the columns of rain; empty for a download that holds no rain
  std::vector<std::string> unread_columns;  ///< unused; kept because it is part of the released interface
  /// In a table with a column per gauge, the extra date columns between those columns. Each must repeat the row's main
  /// date.
  std::vector<std::size_t> further_dates;
  std::size_t unheaded_numbers = kNoColumn;  ///< unused; kept because it is part of the released interface
  DateColumns dates;
  std::size_t id_column = kNoColumn;
  std::string only_id;  ///< the gauge's id, if the table holds one gauge and has no id column
  std::size_t unit_column = kNoColumn;
  std::size_t variable_column = kNoColumn;  ///< the column that names each row's variable, to pick out the rain

  std::optional<DepthUnit> unit;  ///< the unit that the file format defines, as for a weather service's download
  Judge judge;
  std::size_t revision_column = kNoColumn;    ///< of rows with the same gauge and date, the highest revision is used
  Stamps stamps = Stamps::kAuto;              ///< whether times mark a step's start or end; --stamps overrides it
  ReadingKind readings = ReadingKind::kAuto;  ///< depths, tips or running totals; --readings overrides it
  Repeats repeats = Repeats::kAuto;           ///< the rule for duplicate readings; --repeats overrides it
  Markers markers;                            ///< special cell values that the format or the table's notes define
  std::string variable;                       ///< the value that means rain, in the column of variable names
  std::vector<std::string> notes;             ///< log messages about guesses made in detecting the table's layout
  std::vector<std::string> warnings;
  bool counts_rows = false;               ///< each row is one bucket tip; the value column is then just the time column
  std::size_t id_end_column = kNoColumn;  ///< a column with the rest of the gauge id, appended after a space
};

}  // namespace isohyet
