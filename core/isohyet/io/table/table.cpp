#include "isohyet/io/table/table.h"

#include <algorithm>
#include <cstring>

#include "isohyet/base/errors.h"
#include "isohyet/base/limits.h"
#include "isohyet/base/text.h"
#include "isohyet/io/table/dates.h"

namespace isohyet {
namespace {

const char* find_byte(const char* first, const char* last, char byte) {
  return static_cast<const char*>(std::memchr(first, byte, static_cast<std::size_t>(last - first)));
}

std::string_view unpadded(const char* first, const char* last) {
  while (first < last && static_cast<unsigned char>(*first) <= ' ') ++first;
  while (first < last && static_cast<unsigned char>(last[-1]) <= ' ') --last;
  return {first, static_cast<std::size_t>(last - first)};
}

bool holds_dated_row(std::string_view text, char delimiter) {
  if (delimiter == ' ' || text.find(delimiter) == std::string_view::npos) return false;
  return std::ranges::any_of(split_at(text, std::string{delimiter, '\n'}),
                             [](std::string_view cell) { return cell.size() >= 7 && parse_date(cell); });
}

}  // namespace

std::string Table::place(std::size_t line) const {
  if (!file_lines.empty()) line = file_lines[std::clamp<std::size_t>(line, 1, file_lines.size()) - 1];
  if (line <= added_lines) return name;
  line -= added_lines;
  if (origin == Origin::kLayer) return line > 1 ? formatted("{}, feature {}", name, line - 1) : name;
  return formatted("{}{}{}", name, origin == Origin::kText ? ", line " : ", row ", line);
}

std::size_t Row::width() const {
  std::size_t count = cells.size();
  while (count > 0 && cells[count - 1].empty()) --count;
  return count;
}

std::size_t Row::filled() const {
  return cells.size() - static_cast<std::size_t>(std::ranges::count(cells, std::string_view()));
}

bool RowCursor::next(Row& row, std::size_t wanted) {
  const std::string& text = table_->text;
  if (offset_ >= text.size()) return false;
  row.cells.clear();
  if (!row.unescaped.empty()) row.unescaped.clear();
  row.line = ++line_;
  const char* at = text.data() + offset_;
  const char* line_end = find_byte(at, text.data() + text.size(), '\n');
  const bool plain = delimiter_ != ' ' && find_byte(at, line_end, '"') == nullptr;
  at = plain ? split_plain(at, line_end, row, std::min(wanted, limits::kColumns + 1)) : split_quoted(at, row);
  if (row.cells.size() > limits::kColumns) {
    throw InputError("{} has more than {} cells, which is the limit.", table_->place(row.line), limits::kColumns);
  }
  offset_ = static_cast<std::size_t>(at - text.data()) + 1;
  return true;
}

void RowCursor::skip_past(std::size_t offset) {
  if (offset >= offset_ && offset < table_->text.size()) offset_ = table_->text.find('\n', offset) + 1;
}

const char* RowCursor::split_plain(const char* at, const char* line_end, Row& row, std::size_t wanted) const {
  const char delimiter = delimiter_;
  for (; at <= line_end && wanted > 0; ++at, --wanted) {
    const char* first = at;
    while (*at != delimiter && *at != '\n') ++at;
    const std::string_view cell = unpadded(first, at);
    row.cells.emplace_back(cell.data(), cell.size());
  }
  return line_end;
}

const char* RowCursor::split_quoted(const char* at, Row& row) {
  for (;; ++at) {
    while (is_padding(*at)) ++at;
    if (delimiter_ == ' ' && *at == '\n') return at;
    if (const char* end = *at == '"' ? take_quoted_cell(at, row) : nullptr) {
      at = end;
    } else {
      const char* first = at;
      while (!ends_cell(*at)) ++at;
      row.cells.push_back(unpadded(first, at));
    }
    if (*at == '\n' || row.cells.size() > limits::kColumns) return at;
  }
}

/// Adds the quoted cell that starts at `at` to the row, and returns its end. Returns null if the quote does not enclose
/// a whole cell, and so is ordinary text.
const char* RowCursor::take_quoted_cell(const char* at, Row& row) {
  const char* const text_end = table_->text.data() + table_->text.size();
  const char* close = find_byte(at + 1, text_end, '"');
  bool doubled = false;
  for (; close != nullptr && close[1] == '"'; doubled = true) close = find_byte(close + 2, text_end, '"');
  if (close == nullptr) return nullptr;
  const char* end = close + 1;
  while (delimiter_ != ' ' && is_padding(*end)) ++end;
  if (!ends_cell(*end)) return nullptr;
  // A lone quote, used for inches or as a ditto mark, must not pair with one on a later line and merge those rows. So
  // count the line breaks between the quotes, to check such a cell further.
  const auto lines = static_cast<std::size_t>(std::count(at, close, '\n'));
  if (lines > 0 && ((close[-1] == delimiter_ && ends_cell(at[1])) || holds_dated_row({at + 1, close}, delimiter_)))
    return nullptr;
  line_ += lines;
  std::string_view cell = unpadded(at + 1, close);
  if (doubled) {
    std::string& single = row.unescaped.emplace_back();
    for (std::size_t i = 0; i < cell.size(); i += cell[i] == '"' ? 2 : 1) single += cell[i];
    cell = single;
  }
  row.cells.push_back(cell);
  return end;
}

std::vector<std::string_view> split_at(std::string_view text, std::string_view separators) {
  std::vector<std::string_view> parts;
  for (std::size_t start = 0; start < text.size();) {
    const std::size_t end = std::min(text.find_first_of(separators, start), text.size());
    const std::string_view part = trimmed(text.substr(start, end - start));
    if (!part.empty()) parts.push_back(part);
    start = end + 1;
  }
  return parts;
}

std::string_view unguarded(std::string_view cell) {
  if (cell.size() > 3 && cell.starts_with("=\"") && cell.ends_with('"')) return cell.substr(2, cell.size() - 3);
  const bool guarded =
      cell.size() > 1 && cell[0] == '\'' && std::string_view("0123456789=+-@").find(cell[1]) != std::string_view::npos;
  return guarded ? cell.substr(1) : cell;
}

std::string shown(std::string_view cell) {
  std::size_t length = std::min<std::size_t>(cell.size(), 60);
  while (length > 0 && length < cell.size() && (static_cast<unsigned char>(cell[length]) & 0xC0U) == 0x80U) --length;
  std::string text(cell.substr(0, length));
  std::ranges::replace_if(
      text, [](unsigned char letter) { return letter < ' '; }, ' ');
  return formatted("\"{}{}", text, length < cell.size() ? "...\"" : "\"");
}

}  // namespace isohyet
