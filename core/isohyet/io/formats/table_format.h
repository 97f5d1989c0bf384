#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "isohyet/io/detect/plan_search.h"

/// The known table formats of weather services, loggers and models, which are recognised rather than guessed. Each has
/// a source file in this folder, and is registered in table_format.cpp.
namespace isohyet {

/// Describes one known table format, as callbacks that recognise and read it. Formats are defined with designated
/// initialisers, which must follow the order of these members.
struct TableFormat {
  /// The format's id, which must never change, because users' saved table layouts (recipe files) store it.
  std::string name;
  /// The format's name as shown in the log; if it is empty, the log describes the table's layout instead.
  std::string label;

  /// Returns whether the table is in this format. If it is, the `plan` callback is then called to record which columns
  /// to read, and the format's unit and other conventions.
  bool (*identify)(const PlanSearch& search) = nullptr;
  void (*plan)(PlanSearch& search) = nullptr;
  /// Returns the gauge id of a single-gauge table, for formats that record it in a special place; or an empty string.
  std::string (*gauge)(const Header& header, const GaugeIds& gauges) = nullptr;
  /// Returns a callback that classifies each reading from the format's quality flags.
  Judge (*judge)(const Header& header, const Layout& layout) = nullptr;

  /// Converts a file that is not a plain delimited table, such as a fixed-width one, into a table. Returns nullopt for
  /// a file in another format, and throws InputError for a damaged file in this format.
  std::optional<Table> (*unpack)(const Table& file, const SeriesSource& source) = nullptr;
  /// Converts the format's station list into a table. Returns nullopt for any other file.
  std::optional<Table> (*unpack_sites)(const Table& file) = nullptr;

  std::string extension;       ///< the extension of the format's data files, if it is unusual, such as ".dly"
  std::string list_extension;  ///< the extension of an index file that lists the data files in its folder
  /// Returns whether a file with this lower-case name is documentation that comes with the format's data, and so is to
  /// be skipped.
  bool (*is_companion)(std::string_view name) = nullptr;
};

/// All the known formats of rain tables, in the order in which they are tried on a file.
const std::vector<TableFormat>& table_formats();

/// The known table format called `name`, or null if there is none.
const TableFormat* find_table_format(std::string_view name);

/// If the table is in a known non-tabular format or has fixed-width columns, converts it in place to delimited cells.
void unpack_rain_table(Table& table, const SeriesSource& source);
void unpack_site_table(Table& table, const SiteSource& source);

// Helpers for the files that define table formats. They compare headings in normalised form (see heading_key), because
// other programs change their case and punctuation.

bool has_headings(const Header& header, std::initializer_list<std::string_view> names);
/// The first column whose normalised heading matches `name`, or kNoColumn.
std::size_t column_with_heading(const Header& header, std::string_view name);
/// The first column whose normalised heading begins with `start`, or kNoColumn.
std::size_t column_with_prefix(const Header& header, std::string_view start);

/// Sets out how to read a table format whose columns vary: it detects the columns, and reads the values as depths whose
/// timestamps mark the end of each interval. For use as TableFormat::plan.
void plan_depths_stamped_at_end(PlanSearch& search);

}  // namespace isohyet
