#include "framework/version.h"

namespace isohyet {

const char* program_version() { return ISOHYET_VERSION; }

}  // namespace isohyet
