#pragma once

#include "isohyet/io/rain/layout.h"

namespace isohyet {

/// If a column says how long each reading took, as a count of days or by the date of its other end, gives `layout`
/// a judge that finds the totals of several steps. Throws InputError if a column of hours shows that totals overlap.
void judge_by_duration(const Header& header, const RowSample& sample, Layout& layout);

}  // namespace isohyet
