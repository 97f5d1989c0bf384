#pragma once

#include "framework/arguments.h"

namespace isohyet {

/// Throws InputError if an input or an output is a URL, a cloud store or a database connection.
void refuse_network_addresses(const Arguments& arguments);

}  // namespace isohyet
