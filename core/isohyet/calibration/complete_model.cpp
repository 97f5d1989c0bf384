#include "isohyet/calibration/complete_model.h"

#include "isohyet/base/text.h"
#include "isohyet/methods/descriptor.h"
#include "isohyet/records/gap_patterns.h"

namespace isohyet {

Neighbourhood affordable_neighbourhood(Neighbourhood neighbourhood, const Records& records, bool needs_fit,
                                       Progress& progress) {
  constexpr std::size_t kAlwaysAffordable = 400;
  constexpr std::size_t kNeverAffordable = 1500;
  constexpr double kMostWork = 2e12;
  constexpr std::size_t kNearest = 32;
  const std::size_t gauges = records.gauges.size();
  if (neighbourhood.limited() || gauges <= (needs_fit ? kAlwaysAffordable : kNeverAffordable)) return neighbourhood;
  if (gauges <= kNeverAffordable) {
    const std::size_t patterns = group_by_gap_pattern(records.rain_mm, all_indices(records.time.size())).size();
    if (static_cast<double>(patterns * gauges * gauges * gauges) <= kMostWork) return neighbourhood;
  }
  progress.note(
      "The network is large, so rain at each place is estimated from only its {} nearest gauges. Set another number "
      "with {}.",
      kNearest, setting("max-gauges"));
  neighbourhood.max_gauges = kNearest;
  return neighbourhood;
}

Model complete_model(const Model& request, const Records& records, const CompletionOptions& options,
                     Progress& progress) {
  const MethodDescriptor* method = find_method(request.method);
  return method != nullptr && method->fit != nullptr ? method->fit(request, records, options, progress) : request;
}

}  // namespace isohyet
