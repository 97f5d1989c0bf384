#pragma once

namespace isohyet {

/// "0.1.0".
const char* program_version();

}  // namespace isohyet
