#pragma once

#include <optional>
#include <vector>

#include "isohyet/io/detect/plan_search.h"

namespace isohyet {

/// Returns the proposal of the known format (a weather service's, logger's or model's) that the table matches, or
/// nullopt.
std::optional<Proposal> propose_known_format(const PlanSearch& start);

/// Returns the candidate ways to read the table: the plan of its known format, or else one from each layout detector
/// that fits. There is always at least one. Throws StrayTable if the table holds no rain, and InputError if its layout
/// is unclear.
std::vector<Proposal> propose_plans(const Header& header, const SeriesSource& source, const GaugeIds& gauges);

/// Fills in `search` from the first general layout detector that fits. Known formats whose columns vary use this.
void detect_layout(PlanSearch& search);

/// A best-effort plan for the user to complete. It is the first result of `propose_plans` or, if detection fails,
/// whatever columns could be identified.
ReadPlan draft_plan(const Table& table, const SeriesSource& source, const GaugeIds& gauges);

}  // namespace isohyet
