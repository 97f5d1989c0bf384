#pragma once

namespace isohyet {

/// Sets GDAL and PROJ up, before their first use: off the network, and in a self-contained engine on its own data,
/// whatever the environment says.
void prepare_libraries();

}  // namespace isohyet
