#pragma once

#include "isohyet/io/read_records.h"
#include "isohyet/io/table/header.h"

namespace isohyet {

/// The column indices of a table of gauges or other points. Any may be kNoColumn, but either `x` and `y` or `wkt` is
/// set.
struct SiteColumns {
  std::size_t id = kNoColumn;
  std::size_t x = kNoColumn;
  std::size_t y = kNoColumn;
  std::size_t wkt = kNoColumn;
  std::size_t elevation = kNoColumn;
  bool named_degrees = false;  ///< the x and y columns were recognised as longitude and latitude
};

Header find_site_header(const Table& table, const SiteSource& source);
/// The heading of the column whose values best match `ids`. Returns an empty string unless the matches cover at least
/// half of the ids or half of the rows.
std::string find_column_of_ids(const Table& table, const SiteSource& source, const std::vector<std::string>& ids);
bool has_coordinate_columns(const Header& header, const SiteSource& source);
/// Detects the id, coordinate and elevation columns of a table of gauges or other points. Throws StrayTable (an
/// InputError) if there are no coordinates.
SiteColumns find_site_columns(const Header& header, const SiteSource& source);

}  // namespace isohyet
