#pragma once

#include "isohyet/io/table/table.h"

namespace isohyet {

/// Cuts a table headed `date, member, ...` down to the series of one member. Others are left as they are.
/// Throws InputError if it is such a table and `member` is 0 or not in it, or if it is not and `member` is set.
void keep_member(Table& table, std::size_t member);

}  // namespace isohyet
