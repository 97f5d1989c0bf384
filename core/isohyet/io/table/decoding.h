#pragma once

#include <string>

#include "isohyet/base/progress.h"

namespace isohyet {

/// A file's bytes as UTF-8, with every line ending in '\n'. A byte-order mark outranks `encoding`. Text that is
/// not Unicode and has no `encoding` is read in the code page that its headings show, or else as Windows-1252.
std::string decode_text(std::string bytes, const std::string& name, const std::string& encoding, Progress& progress);

/// Replaces what only looks like ASCII (no-break spaces, the minus sign, full-width digits), and drops zero-width
/// marks.
void simplify_typography(std::string& text);

}  // namespace isohyet
