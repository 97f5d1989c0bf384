#include "isohyet/io/table_output/table_writer.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <cstdint>
#include <fstream>

#include "isohyet/base/text.h"
#include "isohyet/io/files/staged_file.h"
#include "isohyet/io/files/stated_unit.h"
#include "isohyet/io/table_output/table_format.h"

namespace isohyet {
namespace {

constexpr std::array<double, 10> kDecimalScales{1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9};

/// Appends `scaled` / 10^`decimals` as a decimal number without trailing zeros. Integer arithmetic is several times
/// faster than std::to_chars with a precision.
void append_scaled(std::string& text, std::int64_t scaled, int decimals) {
  std::array<char, 32> digits;
  char* const end = digits.data() + digits.size();
  char* first = end;
  auto rest = static_cast<std::uint64_t>(std::abs(scaled));
  for (; decimals > 0 && rest % 10 == 0; --decimals) rest /= 10;
  for (int i = 0; i < decimals; ++i, rest /= 10) *--first = static_cast<char>('0' + rest % 10);
  if (decimals > 0) *--first = '.';
  do {
    *--first = static_cast<char>('0' + rest % 10);
    rest /= 10;
  } while (rest > 0);
  if (scaled < 0) *--first = '-';
  text.append(first, static_cast<std::size_t>(end - first));
}

class DelimitedFormat : public TableWriter::Format {
 public:
  DelimitedFormat(const std::filesystem::path& path, char delimiter)
      : path_(path), file_(path, std::ios::binary), delimiter_(delimiter) {
    if (!file_) throw_write_failure(path_);
  }

  void text(std::string_view value) override {
    // Quote a cell that contains a comma, quote, tab or line break. Quote one with a semicolon too, because
    // spreadsheets in some locales split cells at semicolons.
    const bool quoted =
        std::ranges::any_of(value, [](char c) { return c == ',' || c == ';' || c == '"' || (c >= '\t' && c <= '\r'); });
    if (quoted) buffer_ += '"';
    if (spreadsheet_would_run(value)) buffer_ += '\'';
    for (const char letter : value) {
      if (letter == '"') buffer_ += '"';
      buffer_ += letter;
    }
    if (quoted) buffer_ += '"';
    buffer_ += delimiter_;
  }
  void number(double value, int decimals) override {
    append_number(buffer_, value, decimals);
    buffer_ += delimiter_;
  }
  void end_row() override {
    if (!buffer_.empty()) buffer_.back() = '\n';
    if (buffer_.size() > kFlushBytes) flush();
  }
  void close() override {
    flush();
    file_.close();
    if (!file_) throw_write_failure(path_);
  }

 private:
  static constexpr std::size_t kFlushBytes = 1U << 16U;

  void flush() {
    if (!file_.write(buffer_.data(), static_cast<std::streamsize>(buffer_.size()))) throw_write_failure(path_);
    buffer_.clear();
  }

  std::filesystem::path path_;
  std::ofstream file_;
  char delimiter_;
  std::string buffer_;
};

}  // namespace

bool spreadsheet_would_run(std::string_view text) {
  const std::string_view bare = trimmed(text);
  if (bare.empty()) return false;
  if (bare.front() == '=' || bare.front() == '@') return true;
  return (bare.front() == '+' || bare.front() == '-') &&
         bare.find_first_not_of("0123456789.", 1) != std::string_view::npos;
}

void append_number(std::string& text, double value, int decimals) {
  if (!std::isfinite(value)) return;
  if (decimals >= 0 && decimals < static_cast<int>(kDecimalScales.size())) {
    const double scaled = value * kDecimalScales[decimals];
    if (std::abs(scaled) < 1e15) {
      append_scaled(text, std::llround(scaled), decimals);
      return;
    }
  }
  std::array<char, 400> digits;  // 1e308 in fixed notation fits
  char* const last = digits.data() + digits.size();
  if (decimals < 0) {
    text.append(digits.data(), std::to_chars(digits.data(), last, value + 0.0).ptr);  // adding 0 turns -0 into 0
    return;
  }
  std::string_view number(
      digits.data(), std::to_chars(digits.data(), last, value, std::chars_format::fixed, std::min(decimals, 20)).ptr);
  if (decimals > 0) number = number.substr(0, number.find_last_not_of('0') + 1);
  if (number.ends_with('.')) number.remove_suffix(1);
  text += number == "-0" ? "0" : number;
}

TableWriter::TableWriter(const std::filesystem::path& path, const std::vector<std::string>& columns,
                         const std::string& layer_name, const std::string& unit) {
  const std::string extension = lowered(to_utf8(path.extension()));
  const bool is_stream = std::filesystem::exists(path) && !std::filesystem::is_regular_file(path);
  if (!unit.empty() && extension != ".gpkg" && !is_stream) write_unit_sidecar(path, unit);
  constexpr std::array kThroughGdal{".xlsx", ".ods", ".gpkg", ".dbf", ".shp", ".sqlite", ".geojson", ".fgb", ".xls"};
  if (std::ranges::find(kThroughGdal, extension) != kThroughGdal.end()) {
    format_ = make_gdal_table(path, columns, layer_name.empty() ? to_utf8(path.stem()) : layer_name, unit);
    return;
  }
  format_ = std::make_unique<DelimitedFormat>(path, extension == ".tsv" ? '\t' : ',');
  for (const std::string& column : columns) text(column);
  end_row();
}

TableWriter::~TableWriter() = default;

TableWriter& TableWriter::text(std::string_view value) {
  format_->text(value);
  return *this;
}

TableWriter& TableWriter::number(double value, int decimals) {
  format_->number(value, decimals);
  return *this;
}

void TableWriter::end_row() { format_->end_row(); }

void TableWriter::close() { format_->close(); }

void write_series(const std::filesystem::path& path, std::span<const std::string> labels,
                  std::span<const std::string> names, const Matrix<double>& values, const SeriesFormat& format) {
  const bool wide = format.layout == SeriesLayout::kWide;
  std::vector<std::string> columns{"date"};
  if (wide) {
    columns.insert(columns.end(), names.begin(), names.end());
  } else {
    columns.insert(columns.end(), {format.name_column, format.value_column});
    if (!format.periods.empty()) columns.emplace_back("period");
  }
  TableWriter table(path, columns, format.layer_name, format.unit);
  for (std::size_t step = 0; step < labels.size(); ++step) {
    if (wide) {
      table.text(labels[step]);
      for (const double value : values.row(step)) table.number(value, format.decimals);
      table.end_row();
      continue;
    }
    for (std::size_t i = 0; i < names.size(); ++i) {
      table.text(labels[step]).text(names[i]).number(values(step, i), format.decimals);
      if (!format.periods.empty()) table.text(format.periods[step]);
      table.end_row();
    }
  }
  table.close();
}

}  // namespace isohyet
