#include "isohyet/io/table/rewritten_table.h"

#include <algorithm>
#include <utility>

#include "isohyet/base/text.h"

namespace isohyet {

RewrittenTable::RewrittenTable(const Table& file, std::string format)
    : table_{.name = file.name,
             .stem = file.stem,
             .delimiter = '\t',
             .origin = file.origin,
             .crs = file.crs,
             .sheet = file.sheet,
             .counts_from_1904 = file.counts_from_1904,
             .columns = file.columns,
             .columns_flag = file.columns_flag,
             .format = std::move(format),
             .unit = file.unit,
             .only_sheet = file.only_sheet},
      file_lines_(file.file_lines) {}

RewrittenTable& RewrittenTable::cell(std::string_view text) {
  for (const char letter : text)
    table_.text += static_cast<unsigned char>(letter) < ' ' || letter == '"' ? ' ' : letter;
  table_.text += '\t';
  return *this;
}

void RewrittenTable::end_row(std::size_t line) {
  if (table_.text.ends_with('\t')) table_.text.pop_back();
  table_.text += '\n';
  if (line > 0 && line <= file_lines_.size()) line = file_lines_[line - 1];
  table_.file_lines.push_back(static_cast<std::uint32_t>(line));
}

void RewrittenTable::add_row(std::initializer_list<std::string_view> cells, std::size_t line) {
  for (const std::string_view text : cells) cell(text);
  end_row(line);
}

bool LineCursor::next(std::string_view& line) {
  while (!rest_.empty()) {
    line = rest_.substr(0, rest_.find('\n'));
    rest_.remove_prefix(std::min(line.size() + 1, rest_.size()));
    ++number_;
    if (line.find_first_not_of(" \t,;") != std::string_view::npos) return true;
  }
  return false;
}

std::string_view fixed_field(std::string_view line, std::size_t first, std::size_t last) {
  return first > line.size() ? std::string_view() : trimmed(line.substr(first - 1, last - first + 1));
}

}  // namespace isohyet
