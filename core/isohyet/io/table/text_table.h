#pragma once

#include <string>

#include "isohyet/base/progress.h"
#include "isohyet/io/table/table.h"

namespace isohyet {

/// The bytes of a text file as a table: decoded, with its delimiter found. `encoding` may be empty.
Table make_text_table(std::string bytes, const std::string& name, const std::string& encoding, Progress& progress);

}  // namespace isohyet
