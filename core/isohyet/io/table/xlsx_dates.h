#pragma once

#include <string>
#include <string_view>

namespace isohyet {

/// GDAL takes a cell of an xlsx file for a date only in some formats, and drops its time in most. This is a copy of
/// the file, in memory, in which every date and time has the one format that GDAL reads whole.
class XlsxWithPlainDates {
 public:
  explicit XlsxWithPlainDates(const std::string& path);
  ~XlsxWithPlainDates();
  XlsxWithPlainDates(const XlsxWithPlainDates&) = delete;
  XlsxWithPlainDates& operator=(const XlsxWithPlainDates&) = delete;

  /// Of the copy; or of the file itself, if it needs no change or is no xlsx file.
  const std::string& path() const { return path_; }
  /// Workbooks from old Macs count days from 1904, which GDAL ignores.
  bool counts_from_1904() const { return counts_from_1904_; }

 private:
  std::string path_;
  bool is_copy_ = false;
  bool counts_from_1904_ = false;
};

/// Whether a number format such as `m/d/yy h:mm` shows a date or a time.
bool is_date_format(std::string_view code);

}  // namespace isohyet
