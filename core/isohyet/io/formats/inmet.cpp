#include <algorithm>

#include "isohyet/io/formats/table_format.h"

namespace isohyet {

/// Each row holds what was measured in the hour before it. The yearly archives, the tables of the portal and those of
/// the web service each have their own headings.
TableFormat inmet_format() {
  const auto identify = [](const PlanSearch& search) {
    return std::ranges::any_of(search.header.keys, [](const std::string& key) {
      return has_word("precipitacaototalhorario pressaoatmosfericaaoniveldaestacaohoraria ptoorvalhoins ptoins", key);
    });
  };
  return {.name = "inmet", .label = "INMET", .identify = identify, .plan = plan_depths_stamped_at_end};
}

}  // namespace isohyet
