#pragma once

#include "framework/arguments.h"
#include "isohyet/base/run_log.h"
#include "outputs/storm/storm_result.h"
#include "report/report.h"

namespace isohyet {

report::Report storm_report(const StormResult& result, const StormField& field, const Model& model,
                            const Arguments& arguments, RunLog& log);

}  // namespace isohyet
