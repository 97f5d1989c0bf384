#pragma once

#include <string>

#include "isohyet/base/progress.h"
#include "isohyet/io/table/table.h"

namespace isohyet {

/// Makes a Table from a text file's bytes, by decoding them to UTF-8 and detecting the delimiter. If `encoding` is
/// empty, it is detected too.
Table make_text_table(std::string bytes, const std::string& name, const std::string& encoding, Progress& progress);

}  // namespace isohyet
