#pragma once

#include <string>

#include "isohyet/base/progress.h"

namespace isohyet {

/// Converts a file's bytes to UTF-8, with every line ending in '\n'. A byte-order mark takes precedence over
/// `encoding`. If the text is not Unicode and `encoding` is empty, the code page is guessed from the headings, and
/// defaults to Windows-1252.
std::string decode_text(std::string bytes, const std::string& name, const std::string& encoding, Progress& progress);

/// Replaces Unicode look-alikes (no-break spaces, the minus sign, full-width digits) with their ASCII equivalents, and
/// removes zero-width characters.
void simplify_typography(std::string& text);

}  // namespace isohyet
