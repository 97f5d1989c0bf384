#pragma once

#include "isohyet/io/table/dates.h"

namespace isohyet {

/// Whether the date was written like 01/02/2003 or 01.02.2003, so that either the day or the month may come first.
inline bool has_ambiguous_order(const Stamp& stamp) {
  return stamp.form == Stamp::Form::kSlashed || stamp.form == Stamp::Form::kDotted;
}

}  // namespace isohyet
