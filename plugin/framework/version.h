#pragma once

namespace isohyet {

/// Three numbers, such as "1.2.3".
const char* program_version();

}  // namespace isohyet
