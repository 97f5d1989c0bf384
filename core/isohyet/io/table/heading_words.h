#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "isohyet/io/table/words.h"

/// Interprets multi-word headings, such as "Total Precip (mm)" and "CodigoEstacion", from their individual words. That
/// is less reliable than matching a whole known heading, so callers must check the result against the column's values.
namespace isohyet {

/// A heading or sentence split into lower-case, unaccented words: "ObsTime_UTC" gives "obs", "time" and "utc".
class HeadingWords {
 public:
  explicit HeadingWords(std::string_view text);

  const std::vector<std::string>& words() const { return words_; }
  /// Whether any word of this heading is in the space-separated `list`. An entry `stem*` matches any word that contains
  /// "stem".
  bool has(std::string_view list) const;
  bool names_rain() const;
  /// Whether any word of this heading means precipitation (rain and snow together), rather than just rain.
  bool names_precipitation() const;
  bool names_other_quantity() const;
  bool names_running_total() const;

 private:
  std::vector<std::string> words_;
};

/// The role (date, gauge id, rain and so on) that a heading suggests. The whole heading is matched first, and then its
/// individual words.
std::optional<Role> role_of_heading(std::string_view heading);

/// The month, 1 to 12, that a heading such as "Jan" or "Precip_January" names. Returns nullopt for headings such as
/// "Jan-Feb" and "Tmax Jan".
std::optional<int> month_of_heading(std::string_view heading);

/// Whether the text contains a word for rain in a non-Latin script. The known words are long enough not to arise by
/// chance from decoding in the wrong code page.
bool has_non_latin_rain_word(std::string_view text);

}  // namespace isohyet
