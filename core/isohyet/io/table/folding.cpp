#include "isohyet/io/table/folding.h"

#include "isohyet/base/text.h"

namespace isohyet {
namespace {

/// Appends the lower-case, unaccented form of the code point `code`, which must be one that takes two bytes in UTF-8.
void append_folded(std::string& text, unsigned code) {
  // The unaccented lower-case ASCII letter for each of U+00C0 to U+017F, or a dot where there is none.
  constexpr std::string_view kPlain =
      "aaaaaa.ceeeeiiii.nooooo.ouuuuy..aaaaaa.ceeeeiiii.nooooo.ouuuuy.yaaaaaaccccccccddddeeeeeeeeeegggg"
      "gggghhhhiiiiiiiiii..jjkk.llllll..llnnnnnn...oooooo..rrrrrrssssssssttttttuuuuuuuuuuuuwwyyyzzzzzz.";
  if (code >= 0x300 && code < 0x370) return;  // drop combining accents, which macOS writes separately
  if (code >= 0xC0 && code < 0x180 && kPlain[code - 0xC0] != '.') {
    text += kPlain[code - 0xC0];
    return;
  }
  if ((code >= 0xC0 && code <= 0xDE && code != 0xD7) || (code >= 0x391 && code <= 0x3A9) ||
      (code >= 0x410 && code < 0x430))
    code += 0x20;
  if (code >= 0x400 && code < 0x410) code += 0x50;
  text += static_cast<char>(0xC0U | code >> 6U);
  text += static_cast<char>(0x80U | (code & 0x3FU));
}

/// If `text` starts with a full-width Latin letter (U+FF21 to U+FF5A), returns it as lower-case ASCII; otherwise '\0'.
char ascii_of_full_width(std::string_view text) {
  if (text.size() < 3 || (text[1] != '\xBC' && text[1] != '\xBD')) return '\0';
  const int place = static_cast<unsigned char>(text[2]) - (text[1] == '\xBC' ? 0xA1 : 0x81);
  return place >= 0 && place < 26 ? static_cast<char>('a' + place) : '\0';
}

}  // namespace

std::string folded(std::string_view text) {
  const std::string small = lowered(text);
  std::string result;
  for (std::size_t i = 0; i < small.size(); ++i) {
    const auto lead = static_cast<unsigned char>(small[i]);
    if (lead >= 0xC2 && lead < 0xE0 && i + 1 < small.size()) {
      append_folded(result, (lead & 0x1FU) << 6U | (static_cast<unsigned char>(small[++i]) & 0x3FU));
    } else if (const char narrow = lead == 0xEF ? ascii_of_full_width(std::string_view(small).substr(i)) : '\0';
               narrow != '\0') {
      result += narrow;
      i += 2;
    } else {
      result += small[i];
    }
  }
  return result;
}

}  // namespace isohyet
