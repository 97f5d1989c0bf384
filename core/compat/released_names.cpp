#include "isohyet/compat/released_names.h"

#include "isohyet/methods/method.h"

namespace isohyet {

std::size_t count_runs(std::span<const Zone> zones) { return count_tiles(zones); }

}  // namespace isohyet
