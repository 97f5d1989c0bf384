#include <algorithm>

#include "isohyet/io/formats/table_format.h"

namespace isohyet {

/// The format of hourly data from INMET, Brazil's weather service, whose timestamps mark the end of each hour. Its
/// yearly archives, web portal and web service each use different headings.
TableFormat inmet_format() {
  const auto identify = [](const PlanSearch& search) {
    return std::ranges::any_of(search.header.keys, [](const std::string& key) {
      return has_word("precipitacaototalhorario pressaoatmosfericaaoniveldaestacaohoraria ptoorvalhoins ptoins", key);
    });
  };
  return {.name = "inmet", .label = "INMET", .identify = identify, .plan = plan_depths_stamped_at_end};
}

}  // namespace isohyet
