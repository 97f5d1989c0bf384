#pragma once

#include <optional>
#include <vector>

#include "isohyet/io/detect/plan_search.h"

namespace isohyet {

/// If the table is in a known file format (a weather service's, logger's or model's), returns that format's column
/// layout; otherwise nullopt.
std::optional<Proposal> propose_known_format(const PlanSearch& start);

/// Returns the candidate ways to read the table: the column layout of its known file format (such as a weather
/// service's), or else one from each layout detector that fits. There is always at least one. Throws StrayTable if the
/// table holds no rain, and InputError if its layout is unclear.
std::vector<Proposal> propose_plans(const Header& header, const SeriesSource& source, const GaugeIds& gauges);

/// Finds a table's date, gauge id and rain columns with the first general-purpose layout detector that fits, and stores
/// them in `search`. It serves known file formats whose columns vary.
void detect_layout(PlanSearch& search);

/// A best-effort description of a rain table's layout, for the user to complete. It is the most likely detected layout
/// or, if detection fails, whatever columns could be identified.
ReadPlan draft_plan(const Table& table, const SeriesSource& source, const GaugeIds& gauges);

}  // namespace isohyet
