#include "isohyet/io/table/numbers.h"

#include <fast_float/fast_float.h>

#include <algorithm>
#include <cmath>

#include "isohyet/base/text.h"

namespace isohyet {
namespace {

/// Whether `whole` is digits in groups of thousands: "1,234,567".
bool is_grouped(std::string_view whole, char separator) {
  const std::size_t first = whole.find(separator);
  if (first == 0 || first > 3 || whole.front() == '0' || (whole.size() - first) % 4 != 0) return false;
  for (std::size_t i = 0; i < whole.size(); ++i) {
    if (i % 4 == first % 4 && i >= first ? whole[i] != separator : !is_digit(whole[i])) return false;
  }
  return true;
}

std::optional<double> parse_with_mark(std::string_view text, char decimal) {
  std::array<char, 64> plain;
  if (text.empty() || text.size() > plain.size()) return std::nullopt;
  const bool negative = text.front() == '-';
  if (negative || text.front() == '+') text.remove_prefix(1);
  if (text.empty() || (!is_digit(text.front()) && text.front() != decimal)) return std::nullopt;
  const std::string_view whole = text.substr(0, text.find(decimal));
  const std::size_t gap = whole.find_first_of(".,' ");
  if (gap != std::string_view::npos && !is_grouped(whole, whole[gap])) return std::nullopt;
  char* end = plain.data();
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (i == whole.size()) {
      *end++ = '.';
    } else if (i > whole.size() || gap == std::string_view::npos || is_digit(text[i])) {
      *end++ = text[i];
    }
  }
  double value = 0;
  const auto result = fast_float::from_chars(plain.data(), end, value);
  if (result.ec != std::errc() || result.ptr != end || !std::isfinite(value)) return std::nullopt;
  return negative ? -value : value;
}

struct MarkEvidence {
  bool point = false;
  bool comma = false;

  void add(std::string_view cell) {
    if (std::ranges::none_of(cell, [](char letter) { return letter == '.' || letter == ','; })) return;
    if (cell.starts_with("-99")) return;  // codes such as -99.9 often ignore the table's decimal mark
    const bool as_point = parse_with_mark(cell, '.').has_value();
    const bool as_comma = parse_with_mark(cell, ',').has_value();
    point = point || (as_point && !as_comma);
    comma = comma || (as_comma && !as_point);
  }
};

}  // namespace

bool all_digits(std::string_view text) { return !text.empty() && std::ranges::all_of(text, is_digit); }

bool looks_like_number(std::string_view text) { return parse_typed_number(text).has_value(); }

std::optional<double> parse_typed_number(std::string_view text) {
  if (text.find('.') == std::string_view::npos) {
    if (const auto value = parse_with_mark(text, ',')) return value;
  }
  const auto value = parse_with_mark(text, '.');
  return value ? value : parse_with_mark(text, ',');
}

NumberReader::NumberReader(const Table& table, RowCursor rows, std::span<const std::size_t> columns, DecimalMark mark)
    : table_(&table) {
  const bool is_text = table.origin == Table::Origin::kText;
  if (mark == DecimalMark::kPoint) return;
  if (mark == DecimalMark::kComma && is_text) {
    decimal_ = ',';
    return;
  }
  // In a comma-delimited table, only a quoted cell can contain a decimal comma. So without quotes, keep the point as
  // the decimal mark.
  if (table.delimiter == ',' && table.text.find('"', rows.offset()) == std::string::npos) return;
  constexpr std::size_t kLeastCells = 3000;
  MarkEvidence evidence;
  Row row;
  for (std::size_t seen = 0; (seen < kLeastCells || !(evidence.point || evidence.comma)) && rows.next(row);
       seen += columns.size()) {
    for (const std::size_t column : columns) evidence.add(row[column]);
  }
  if (is_text) {
    certain_ = evidence.point != evidence.comma;
    decimal_ = (certain_ ? evidence.comma : table.delimiter == ';') ? ',' : '.';
    return;
  }
  // Numeric cells of workbooks and layers always arrive with a decimal point, but their text cells may use a comma.
  const bool told_comma = mark == DecimalMark::kComma;
  decimal_ = !evidence.point && (evidence.comma || told_comma) ? ',' : '.';
  certain_ = told_comma && !evidence.point;
  other_is_decimal_ = told_comma && evidence.point;
}

std::optional<double> NumberReader::read(std::string_view text, std::size_t line) const {
  const char other = decimal_ == '.' ? ',' : '.';
  const std::optional<double> value = parse_with_mark(text, decimal_);
  if (!value) return parse_with_mark(text, other);
  if (!certain_ && text.find(other) != std::string_view::npos && parse_with_mark(text, other)) {
    if (other_is_decimal_) return parse_with_mark(text, other);
    throw InputError("{}: in {} the {} may mark decimals or thousands. {} or {}.", table_->place(line), shown(text),
                     other == ',' ? "comma" : "point", pass("decimal", "point"), setting("decimal", "comma"));
  }
  return value;
}

}  // namespace isohyet
