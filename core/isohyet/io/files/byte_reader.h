#pragma once

#include <cpl_vsi.h>

#include <cstdint>
#include <memory>
#include <string>

namespace isohyet {

/// Reads the bytes of any file that GDAL can reach, such as one in an archive. A file that cannot be opened reads as
/// empty.
class ByteReader {
 public:
  explicit ByteReader(const std::string& path) : file_(VSIFOpenL(path.c_str(), "rb"), VSIFCloseL) {}

  /// Reads the next `count` bytes, or fewer if the file ends first.
  std::string next(std::size_t count) {
    std::string bytes(count, '\0');
    bytes.resize(file_ ? VSIFReadL(bytes.data(), 1, count, file_.get()) : 0);
    return bytes;
  }
  std::uint64_t position() const { return file_ ? VSIFTellL(file_.get()) : 0; }
  void go_to(std::uint64_t offset, int from = SEEK_SET) {
    if (file_) static_cast<void>(VSIFSeekL(file_.get(), offset, from));
  }
  std::uint64_t size() {
    go_to(0, SEEK_END);
    return position();
  }

 private:
  std::unique_ptr<VSILFILE, int (*)(VSILFILE*)> file_;
};

}  // namespace isohyet
