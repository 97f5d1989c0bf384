#pragma once

namespace isohyet {

/// Isohyet's version, such as "1.2.3".
const char* program_version();

}  // namespace isohyet
