#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "isohyet/io/table/words.h"

/// Headings of several words, such as "Total Precip (mm)" and "CodigoEstacion". What they suggest is less sure than
/// a heading that is known whole, and must be checked against what the column holds.
namespace isohyet {

/// The words of a heading or a sentence, folded: "ObsTime_UTC" has "obs", "time" and "utc".
class HeadingWords {
 public:
  explicit HeadingWords(std::string_view text);

  const std::vector<std::string>& words() const { return words_; }
  /// Whether one is in `list`, where `stem*` stands for every word that holds the stem.
  bool has(std::string_view list) const;
  bool names_rain() const;
  /// Rain and snow together, as opposed to "rain".
  bool names_precipitation() const;
  bool names_other_quantity() const;
  bool names_running_total() const;

 private:
  std::vector<std::string> words_;
};

/// The role that a heading names, whole or else by its words.
std::optional<Role> role_of_heading(std::string_view heading);

/// 1 to 12 for "Jan" and "Precip_January", but not for "Jan-Feb" or "Tmax Jan".
std::optional<int> month_of_heading(std::string_view heading);

/// Whether text holds a word for rain that is too long to come from reading bytes in the wrong code page.
bool has_foreign_rain_word(std::string_view text);

}  // namespace isohyet
