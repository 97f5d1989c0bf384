#include "isohyet/io/files/damage.h"

#include <cpl_vsi.h>
#include <gdal_priv.h>

#include <algorithm>
#include <array>

#include "isohyet/base/errors.h"
#include "isohyet/base/text.h"
#include "isohyet/io/files/byte_reader.h"
#include "isohyet/io/files/gdal_dataset.h"

namespace isohyet {
namespace {

[[noreturn]] void throw_truncated_file(const std::string& shown) {
  throw InputError("{} is damaged: the file is truncated. Download it again.", shown);
}

/// Parses the header of a NetCDF file in the classic, 64-bit offset or 64-bit data format, to find where its data
/// should end. It follows Unidata's file format specification.
class ClassicHeader {
 public:
  ClassicHeader(ByteReader& file, char version, const std::string& shown)
      : file_(file), shown_(shown), count_bytes_(version == 5 ? 8 : 4), offset_bytes_(version == 1 ? 4 : 8) {}

  std::uint64_t end_of_data() {
    const std::uint64_t records = count();
    std::vector<std::uint64_t> lengths;
    for_each_entry([&] { lengths.push_back(count()); });
    skip_attributes();
    std::uint64_t end = 0;
    std::uint64_t end_of_first_record = 0;
    std::vector<std::uint64_t> record_parts;
    for_each_entry([&] {
      std::uint64_t values = 1;
      bool is_in_records = false;
      for (std::uint64_t left = count(); left > 0; --left) {
        const std::uint64_t dimension = count();
        if (dimension >= lengths.size()) throw_truncated_file(shown_);
        is_in_records = is_in_records || lengths[dimension] == 0;
        values *= std::max<std::uint64_t>(lengths[dimension], 1);
      }
      skip_attributes();
      const std::uint64_t bytes = values * type_bytes();
      count();  // skip the variable's stated size, which overflows for large variables
      std::uint64_t& last = is_in_records ? end_of_first_record : end;
      last = std::max(last, number(offset_bytes_) + bytes);
      if (is_in_records) record_parts.push_back(bytes);
    });
    // If the NetCDF file has no records along its unlimited dimension, or does not count them because it was written as
    // a stream, return the end of its fixed-size variables.
    if (records == 0 || records == UINT32_MAX || records == UINT64_MAX) return end;
    std::uint64_t record_bytes = 0;
    for (const std::uint64_t bytes : record_parts) record_bytes += record_parts.size() == 1 ? bytes : padded(bytes);
    return std::max(end, end_of_first_record + (records - 1) * record_bytes);
  }

 private:
  static std::uint64_t padded(std::uint64_t bytes) { return (bytes + 3) / 4 * 4; }

  std::uint64_t number(std::size_t bytes) {
    const std::string big_endian = file_.next(bytes);
    if (big_endian.size() < bytes) throw_truncated_file(shown_);
    std::uint64_t value = 0;
    for (const char byte : big_endian) value = value << 8U | static_cast<unsigned char>(byte);
    return value;
  }
  std::uint64_t count() { return number(count_bytes_); }
  std::uint64_t type_bytes() {
    constexpr std::array<std::uint64_t, 12> kBytes{0, 1, 1, 2, 4, 4, 8, 1, 2, 4, 8, 8};
    return kBytes[std::min<std::uint64_t>(number(4), kBytes.size() - 1)];
  }
  void skip(std::uint64_t bytes) { file_.go_to(file_.position() + padded(std::min<std::uint64_t>(bytes, UINT32_MAX))); }

  /// Walks a header list of dimensions, attributes or variables. It skips each entry's name, and calls `read_rest` to
  /// read the rest of the entry.
  template <typename Read>
  void for_each_entry(const Read& read_rest) {
    number(4);  // skip the four-byte tag that says what the NetCDF header list holds
    for (std::uint64_t left = count(); left > 0; --left) {
      skip(count());
      read_rest();
    }
  }
  void skip_attributes() {
    for_each_entry([this] {
      const std::uint64_t bytes = type_bytes();
      skip(bytes * count());
    });
  }

  ByteReader& file_;
  const std::string& shown_;
  std::size_t count_bytes_;
  std::size_t offset_bytes_;
};

/// The file offset at which a TIFF's image data end. GDAL writes each band's blocks in order, so only the last block of
/// each band is examined.
std::uint64_t end_of_tiff_blocks(GDALDataset& dataset) {
  std::uint64_t end = 0;
  for (GDALRasterBand* band : dataset.GetBands()) {
    int columns = 1;
    int rows = 1;
    band->GetBlockSize(&columns, &rows);
    const auto item = [&](const char* kind) {
      const std::string key =
          formatted("BLOCK_{}_{}_{}", kind, (band->GetXSize() - 1) / columns, (band->GetYSize() - 1) / rows);
      const char* text = band->GetMetadataItem(key.c_str(), "TIFF");
      return text != nullptr ? static_cast<std::uint64_t>(CPLAtoGIntBig(text)) : 0;
    };
    end = std::max(end, item("OFFSET") + item("SIZE"));
  }
  return end;
}

std::uint32_t little_endian(std::string_view bytes, std::size_t offset, std::size_t count) {
  std::uint32_t value = 0;
  for (std::size_t i = count; i-- > 0;) value = value << 8U | static_cast<unsigned char>(bytes[offset + i]);
  return value;
}

std::uint32_t crc_of_next(ByteReader& file, std::uint64_t length) {
  static const std::array<std::uint32_t, 256> of_byte = [] {
    std::array<std::uint32_t, 256> table{};
    for (std::uint32_t byte = 0; byte < table.size(); ++byte) {
      table[byte] = byte;
      for (int bit = 0; bit < 8; ++bit) table[byte] = (table[byte] >> 1U) ^ ((table[byte] & 1U) * 0xEDB88320U);
    }
    return table;
  }();
  std::uint32_t crc = UINT32_MAX;
  for (std::string bytes; !(bytes = file.next(std::min<std::uint64_t>(length, 1U << 18U))).empty();
       length -= bytes.size()) {
    for (const char byte : bytes) crc = (crc >> 8U) ^ of_byte[(crc ^ static_cast<unsigned char>(byte)) & 0xFFU];
  }
  return ~crc;
}

/// Whether the file ends with "7777", the end marker of a GRIB message. Trailing padding and control characters are
/// ignored.
bool ends_with_grib_message(ByteReader& file) {
  constexpr std::uint64_t kMostPadding = 8192;
  const std::uint64_t size = file.size();
  file.go_to(size - std::min(size, kMostPadding));
  std::string tail = file.next(kMostPadding);
  while (!tail.empty() && static_cast<unsigned char>(tail.back()) <= ' ') tail.pop_back();
  return tail.ends_with("7777");
}

}  // namespace

void check_packed_file(const std::string& path, const std::string& shown) {
  if (!path.starts_with("/vsizip/") && !path.starts_with("/vsigzip/") && !path.starts_with("/vsitar/")) return;
  const GdalErrors errors;
  ByteReader file(path);
  std::uint64_t length = 0;
  for (std::size_t read = 1; read > 0; length += read) read = file.next(1U << 18U).size();
  if (errors.failed()) throw InputError("{} is damaged{}. Download it again.", shown, errors.detail());
  VSIStatBufL status;
  if (!path.starts_with("/vsigzip/") && VSIStatL(path.c_str(), &status) == 0 &&
      length < static_cast<std::uint64_t>(status.st_size))
    throw_truncated_file(shown);
}

void check_stored_members(const std::string& archive, const std::string& shown) {
  // The sizes in bytes of a zip file's structures, and the offsets used below, are from PKWARE's APPNOTE, section 4.3.
  constexpr std::size_t kEndRecord = 22;
  constexpr std::size_t kDirectoryEntry = 46;
  constexpr std::size_t kMemberHeader = 30;
  ByteReader file(archive);
  const std::uint64_t size = file.size();
  file.go_to(size - std::min<std::uint64_t>(size, 65'535 + kEndRecord));
  const std::string tail = file.next(65'535 + kEndRecord);
  const std::size_t end = tail.rfind("PK\5\6");
  if (end == std::string::npos || end + kEndRecord > tail.size()) throw_truncated_file(shown);
  for (std::uint64_t next = little_endian(tail, end + 16, 4);;) {
    file.go_to(next);
    const std::string entry = file.next(kDirectoryEntry);
    if (entry.size() < kDirectoryEntry || !entry.starts_with("PK\1\2")) return;
    const std::string name = file.next(little_endian(entry, 28, 2));
    next = file.position() + little_endian(entry, 30, 2) + little_endian(entry, 32, 2);
    const bool is_stored = little_endian(entry, 10, 2) == 0 && (little_endian(entry, 8, 2) & 1U) == 0;
    const std::uint32_t length = little_endian(entry, 20, 4);
    file.go_to(little_endian(entry, 42, 4));
    const std::string header = file.next(kMemberHeader);
    if (!is_stored || length == UINT32_MAX || header.size() < kMemberHeader || !header.starts_with("PK\3\4")) continue;
    file.go_to(file.position() + little_endian(header, 26, 2) + little_endian(header, 28, 2));
    if (crc_of_next(file, length) != little_endian(entry, 16, 4))
      throw InputError("{} is damaged: {} fails its CRC. Download it again.", shown, name);
  }
}

void check_classic_netcdf(const std::string& path, const std::string& shown) {
  ByteReader file(path);
  const std::string magic = file.next(4);
  if (magic.size() < 4 || !magic.starts_with("CDF")) return;
  const std::uint64_t end = ClassicHeader(file, magic.back(), shown).end_of_data();
  if (file.size() < end) throw_truncated_file(shown);
}

void check_raster_length(GDALDataset& dataset, const std::string& shown) {
  const std::string driver = dataset.GetDriverName();
  ByteReader file(dataset.GetDescription());
  GDALRasterBand& band = *dataset.GetRasterBand(1);
  bool is_whole = true;
  if (driver == "GTiff") is_whole = file.size() >= end_of_tiff_blocks(dataset);
  if (driver == "GRIB") is_whole = ends_with_grib_message(file);
  if (driver == "EHdr" || driver == "ENVI" || driver == "RST") {
    is_whole = file.size() >= static_cast<std::uint64_t>(band.GetXSize()) * band.GetYSize() * dataset.GetRasterCount() *
                                  GDALGetDataTypeSizeBytes(band.GetRasterDataType());
  }
  if (driver == "AAIGrid") {
    const GdalErrors quiet;
    float last = 0;
    is_whole = band.RasterIO(GF_Read, band.GetXSize() - 1, band.GetYSize() - 1, 1, 1, &last, 1, 1, GDT_Float32, 0, 0,
                             nullptr) == CE_None;
  }
  if (!is_whole) throw_truncated_file(shown);
}

}  // namespace isohyet
