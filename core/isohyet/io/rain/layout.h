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

/// The columns that give a row its time: `date` or `year`, and whichever others there are. With both, the date
/// lacks its year.
struct DateColumns {
  std::size_t date = kNoColumn;
  std::size_t year = kNoColumn;
  std::size_t month = kNoColumn;
  std::size_t day = kNoColumn;
  std::size_t day_of_year = kNoColumn;
  std::size_t clock = kNoColumn;  ///< an hour, or a time of day
  std::size_t minute = kNoColumn;
  bool clock_is_hhmm = false;      ///< so 15 is 00:15, not 15:00
  std::size_t dekad = kNoColumn;   ///< of the month, or of the year
  std::size_t pentad = kNoColumn;  ///< of the month
  bool date_is_yymmdd = false;     ///< so 200101 is a day, not a month
  bool buddhist_era = false;       ///< so 2563 is 2020, as in Thailand

  bool has_split_years = false;  ///< so 1990/91 is 1990
  /// The cells of parts that are the same in every row. They stand in for columns from kFirstConstant on.
  std::vector<std::string> constants;
  static constexpr std::size_t kFirstConstant = kNoColumn / 2;

  /// Returns the column that stands for it.
  std::size_t add_constant(std::string cell);

  std::string_view cell(const Row& row, std::size_t column) const {
    return column >= kFirstConstant && column != kNoColumn ? constants[column - kFirstConstant] : row[column];
  }

  /// Without the constants.
  std::vector<std::size_t> used() const;
  /// Empty if the cells are not a date.
  std::optional<Stamp> read(const Row& row) const;
  /// The cells, for a message.
  std::string quote(const Row& row) const;
};

/// What tells one column of readings from the next.
/// Months of the year may share a row for each day, as in yearbooks.
enum class Across { kGauges, kNothing, kDates, kDaysOfMonth, kMonthsOfYear, kOtherTimes };

/// What the other cells of its row say of a reading.
struct Verdict {
  enum class Kind { kGood, kMissing, kSuspect, kAccumulated };
  Kind kind = Kind::kGood;
  int days = 1;  ///< that an accumulated total covers, ending with its own
};

using Judge = std::function<Verdict(const Row& row, std::size_t column)>;

/// A plan as it applies to one table: the columns that hold its readings, their gauges and their times.
struct Layout {
  std::string description;
  Across across = Across::kNothing;
  std::vector<std::size_t> value_columns;    ///< none in a download that holds no rain
  std::vector<std::string> unread_columns;   ///< beside a column per gauge
  std::vector<std::size_t> further_dates;    ///< between the gauges' columns: they must repeat the row's date
  std::size_t unheaded_numbers = kNoColumn;  ///< the first such column after the readings begin
  DateColumns dates;
  std::size_t id_column = kNoColumn;
  std::string only_id;  ///< of a table that holds one gauge and has no id column
  std::size_t unit_column = kNoColumn;
  std::size_t variable_column = kNoColumn;  ///< says which rows are rain

  std::optional<DepthUnit> unit;  ///< of a weather service's download
  Judge judge;
  std::size_t revision_column = kNoColumn;    ///< of rows for one gauge and date, the highest counts
  Stamps stamps = Stamps::kAuto;              ///< as the format's documents say; --stamps overrides it
  ReadingKind readings = ReadingKind::kAuto;  ///< likewise; --readings overrides it
  Repeats repeats = Repeats::kAuto;           ///< likewise; --repeats overrides it
  Markers markers;                            ///< that the format or the table's notes define
  std::string variable;                       ///< what the format calls rain in `variable_column`
  std::vector<std::string> notes;             ///< for the log: the choices that the headings alone did not make
  std::vector<std::string> warnings;
  bool counts_rows = false;               ///< each row is one tip, and the value column is that of its time
  std::size_t id_end_column = kNoColumn;  ///< its cell follows that of `id_column`, after a space
};

}  // namespace isohyet
