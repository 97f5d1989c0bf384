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
/// Parses a non-negative integer of up to nine digits, which may end in ".0". It is inline for speed, because it is
/// called three times for every date.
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

/// Whether `text` is a finite number, written with either a decimal point or a decimal comma.
bool looks_like_number(std::string_view text);

/// Parses the numbers of one table, whether it uses a decimal point or a decimal comma. "12,5" and "1.234,5" are
/// unambiguous. "1,234" follows the convention of the table's other numbers, and is an error if they show none.
class NumberReader {
 public:
  /// Infers the table's decimal mark (point or comma) by scanning `columns` from the cursor `rows` onwards, unless
  /// `mark` specifies it.
  NumberReader(const Table& table, RowCursor rows, std::span<const std::size_t> columns, DecimalMark mark);

  /// Parses one cell of the table as a number. Returns nullopt if it is not a finite number, and throws InputError if
  /// its decimal mark is ambiguous.
  std::optional<double> read(std::string_view text, std::size_t line) const;

  /// The fast path: parses unsigned digits with at most one decimal mark into `value`. Returns false for anything else,
  /// which must then go to `read`.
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
    // Both operands are exactly representable as doubles, so the quotient is correctly rounded (Clinger 1990).
    value = static_cast<double>(digits) / kPowers[decimals];
    return true;
  }

 private:
  const Table* table_;
  char decimal_ = '.';
  bool certain_ = true;            ///< the decimal mark is known, so the other of "." and "," separates thousands
  bool other_is_decimal_ = false;  ///< the user said that a workbook's text cells use a decimal comma
};

/// Parses a number written with either a decimal point or a decimal comma, such as one that the user typed.
std::optional<double> parse_typed_number(std::string_view text);

}  // namespace isohyet
