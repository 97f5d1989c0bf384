#pragma once

#include <string>
#include <string_view>

namespace isohyet {

/// An in-memory copy of an xlsx file, with every date and time cell restyled in the one number format that GDAL reads
/// completely. In other formats GDAL drops the time of day, or does not recognise the date at all.
class XlsxWithPlainDates {
 public:
  explicit XlsxWithPlainDates(const std::string& path);
  ~XlsxWithPlainDates();
  XlsxWithPlainDates(const XlsxWithPlainDates&) = delete;
  XlsxWithPlainDates& operator=(const XlsxWithPlainDates&) = delete;

  /// The workbook for GDAL to open: an in-memory copy with its date cells restyled so that GDAL reads them, or the
  /// original if it needs no change or is not an xlsx file.
  const std::string& path() const { return path_; }
  /// Whether the workbook's serial dates count from 1904, as on old Macs. GDAL ignores this setting.
  bool counts_from_1904() const { return counts_from_1904_; }

 private:
  std::string path_;
  bool is_copy_ = false;
  bool counts_from_1904_ = false;
};

/// Whether an Excel number format code, such as `m/d/yy h:mm`, displays a date or a time.
bool is_date_format(std::string_view code);

}  // namespace isohyet
