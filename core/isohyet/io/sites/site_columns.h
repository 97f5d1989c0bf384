#pragma once

#include "isohyet/io/read_records.h"
#include "isohyet/io/table/header.h"

namespace isohyet {

/// Where a table of sites keeps what. Each may be kNoColumn, but there are `x` and `y`, or else `wkt`.
struct SiteColumns {
  std::size_t id = kNoColumn;
  std::size_t x = kNoColumn;
  std::size_t y = kNoColumn;
  std::size_t wkt = kNoColumn;
  std::size_t elevation = kNoColumn;
  bool named_degrees = false;  ///< headed like longitude and latitude
};

Header find_site_header(const Table& table, const SiteSource& source);
/// The column whose cells best match `ids`, if it has half of them or they half of its rows; or else nothing.
std::string find_column_of_ids(const Table& table, const SiteSource& source, const std::vector<std::string>& ids);
bool has_coordinate_columns(const Header& header, const SiteSource& source);
/// Throws StrayTable if there are no coordinates.
SiteColumns find_site_columns(const Header& header, const SiteSource& source);

}  // namespace isohyet
