#pragma once

#include "outputs/check/check_tables.h"
#include "report/report.h"

namespace isohyet {

/// An HTML page with the faults found, a coverage timeline and double-mass curves.
report::Report check_report(const Records& records, const CheckResult& result, const CheckTallies& tallies,
                            CheckSet sought);

}  // namespace isohyet
