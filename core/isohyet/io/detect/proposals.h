#pragma once

#include <optional>
#include <vector>

#include "isohyet/io/detect/plan_search.h"

namespace isohyet {

/// The plan of the known format that the table is in, if any.
std::optional<Proposal> propose_known_format(const PlanSearch& start);

/// The known format's plan; or else one from each detector that the table fits, of which there is at least one. Throws
/// StrayTable for a table that holds no rain, and InputError for one whose layout is not clear.
std::vector<Proposal> propose_plans(const Header& header, const SeriesSource& source, const GaugeIds& gauges);

/// Fills the search in as the first detector that fits would. For a format whose columns vary.
void detect_layout(PlanSearch& search);

/// As much of a plan as can be told, for a user to complete. It is what `propose_plans` gives first, if that succeeds.
ReadPlan draft_plan(const Table& table, const SeriesSource& source, const GaugeIds& gauges);

}  // namespace isohyet
