#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <span>
#include <string_view>

#include "isohyet/io/read_records.h"
#include "isohyet/io/table/table.h"

namespace isohyet {

inline bool is_digit(char letter) { return letter >= '0' && letter <= '9'; }
bool all_digits(std::string_view text);
/// Up to nine digits, perhaps followed by ".0". Inline, since every date has three.
inline std::optional<int> parse_count(std::string_view text) {
  if (text.ends_with(".0") || text.ends_with(",0")) text.remove_suffix(2);
  if (text.empty() || text.size() > 9) return std::nullopt;
  int value = 0;
  for (const char digit : text) {
    if (!is_digit(digit)) return std::nullopt;
    value = value * 10 + (digit - '0');
  }
  return value;
}

/// Whether `text` is a finite number under either decimal mark.
bool looks_like_number(std::string_view text);

/// Reads the numbers of one table. "12,5" and "1.234,5" speak for themselves; "1,234" is read as the table's
/// other numbers say, or else refused.
class NumberReader {
 public:
  /// Looks through `columns` from `rows` on, unless `mark` is given.
  NumberReader(const Table& table, RowCursor rows, std::span<const std::size_t> columns, DecimalMark mark);

  /// Empty for text and infinity. Throws InputError for an ambiguous number.
  std::optional<double> read(std::string_view text, std::size_t line) const;

  /// The common case, inline: true for unsigned digits with at most the table's decimal mark.
  bool read_plain(std::string_view text, double& value) const {
    static constexpr std::array<double, 16> kPowers{1,   1e1, 1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                                    1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15};
    if (text.empty() || text.size() >= kPowers.size() || !is_digit(text.front())) return false;
    std::int64_t digits = 0;
    std::size_t decimals = 0;
    for (std::size_t i = 0; i < text.size(); ++i) {
      if (is_digit(text[i])) {
        digits = digits * 10 + (text[i] - '0');
      } else if (text[i] == decimal_ && decimals == 0 && i + 1 < text.size()) {
        decimals = text.size() - 1 - i;
      } else {
        return false;
      }
    }
    // Both are exact, so the quotient is correctly rounded (Clinger 1990).
    value = static_cast<double>(digits) / kPowers[decimals];
    return true;
  }

 private:
  const Table* table_;
  char decimal_ = '.';
  bool certain_ = true;            ///< so the other mark groups thousands
  bool other_is_decimal_ = false;  ///< as the user said of the text cells among numeric ones
};

/// A number that the user typed, with either decimal mark.
std::optional<double> parse_typed_number(std::string_view text);

}  // namespace isohyet
