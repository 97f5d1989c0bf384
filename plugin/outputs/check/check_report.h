#pragma once

#include "outputs/check/check_tables.h"
#include "report/report.h"

namespace isohyet {

/// Builds the HTML report of `check`: the faults found in the readings, when each gauge reported, and double-mass
/// curves.
report::Report check_report(const Records& records, const CheckResult& result, const CheckTallies& tallies,
                            CheckSet sought);

}  // namespace isohyet
