#pragma once

#include "isohyet/methods/method.h"

namespace isohyet {

/// Makes `method` interpolate departures from each step's mean, so that its weights sum to 1.
std::unique_ptr<Method> mean_centred(std::shared_ptr<const Network> network, std::unique_ptr<Method> method);

}  // namespace isohyet
