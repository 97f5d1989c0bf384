#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "isohyet/io/detect/plan_search.h"

/// The tables of weather services, loggers and models that are known for certain. Each has a file in this folder, and a
/// line in table_format.cpp.
namespace isohyet {

/// Written with designated initialisers, which follow this order.
struct TableFormat {
  std::string name;   ///< stored in recipes, so it never changes
  std::string label;  ///< for the log; if empty, the layout is described

  /// Whether the table is in this format. If so, `plan` names its columns and its conventions.
  bool (*identify)(const PlanSearch& search) = nullptr;
  void (*plan)(PlanSearch& search) = nullptr;
  /// The gauge of a table that holds one, if the format names it in its own way; or else nothing.
  std::string (*gauge)(const Header& header, const GaugeIds& gauges) = nullptr;
  /// Reads the format's quality flags.
  Judge (*judge)(const Header& header, const Layout& layout) = nullptr;

  /// Turns a file that is not rows of cells into a table that is. Gives nothing for a file of another kind, and throws
  /// InputError for one of its own that is damaged.
  std::optional<Table> (*unpack)(const Table& file, const SeriesSource& source) = nullptr;
  /// The same for its list of stations.
  std::optional<Table> (*unpack_sites)(const Table& file) = nullptr;

  std::string extension;       ///< of its text files, if that is not a usual one: ".dly"
  std::string list_extension;  ///< of a file that lists those beside it
  /// Whether a file of this name, in small letters, is one of the notes that come with its tables.
  bool (*is_companion)(std::string_view name) = nullptr;
};

/// In the order in which they are tried.
const std::vector<TableFormat>& table_formats();

/// Null if there is none of that name.
const TableFormat* find_table_format(std::string_view name);

/// Unpacks a table that is in a known format, or in columns of fixed width.
void unpack_rain_table(Table& table, const SeriesSource& source);
void unpack_site_table(Table& table, const SiteSource& source);

// For the formats. Headings are compared by their keys, since programs change their case and punctuation.

bool has_headings(const Header& header, std::initializer_list<std::string_view> names);
/// The first such column, or kNoColumn.
std::size_t column_headed(const Header& header, std::string_view name);
/// The first column whose key starts so, or kNoColumn.
std::size_t column_starting(const Header& header, std::string_view start);

/// The `plan` of a format whose columns vary, and whose rows each hold the rain of the step before their time.
void plan_depths_stamped_at_end(PlanSearch& search);

}  // namespace isohyet
