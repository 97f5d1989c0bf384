#pragma once

#include <cstddef>
#include <string_view>

#include "isohyet/io/table/header.h"

/// Headings that do not come from the file.
namespace isohyet {

/// For a column that is not to be read.
inline constexpr std::string_view kSkippedHeading = "skipped";

void rename_column(Header& header, std::size_t column, std::string_view name);

/// Whether the row that was taken as the header is like the rows below it.
bool is_row_of_data(const Header& header);

/// Makes the header's row the first of the body, under "column 1", "column 2" and so on.
void make_up_headings(Header& header);

/// Renames columns as `headings` says, which has the form of Table::columns. Throws InputError.
void apply_given_headings(Header& header, const std::string& headings);

}  // namespace isohyet
