#pragma once

#include <cstddef>
#include <string_view>

#include "isohyet/io/table/header.h"

/// Functions that replace a table's headings with names supplied by the user, or with generated ones.
namespace isohyet {

/// The placeholder heading that marks a column to be ignored.
inline constexpr std::string_view kSkippedHeading = "skipped";

void rename_column(Header& header, std::size_t column, std::string_view name);

/// Whether the supposed header row is really data, because its cells are of the same types as those of the next row.
bool is_row_of_data(const Header& header);

/// For a file with no header: treats the supposed header row as data, and names the columns "column 1", "column 2" and
/// so on.
void generate_headings(Header& header);

/// Renames columns from the user's list, which either names them in order ("year,month,day,rain") or gives pairs
/// ("hour=ObsTime"). Throws InputError if the list does not fit the table.
void apply_given_headings(Header& header, const std::string& headings);

}  // namespace isohyet
