#pragma once

#include <deque>
#include <mutex>

#include "isohyet/io/grid/grid_file.h"
#include "isohyet/io/grid/grid_listing.h"

namespace isohyet {

/// The files that together hold one time series of gridded rain. They are opened as they are needed.
class GridFiles {
 public:
  GridFiles(GridListing listing, bool has_given_crs);

  std::size_t size() const { return listing_.paths.size(); }
  const std::string& name(std::size_t file) const { return listing_.names[file]; }
  const GridFile& first() const { return *first_; }
  /// Opens a file by its index. The reference is valid until another file is opened. Not thread-safe. Throws InputError
  /// if the file's cells or unit differ from the first file's.
  const GridFile& open(std::size_t file);
  /// Reads a window of one band of one file into `cells`, northern row first, in the file's own unit and with NaN for
  /// no data. Thread-safe.
  void read(std::size_t file, std::size_t band, const Window& window, std::span<float> cells);
  /// Makes read() refuse a file with several bands. It is for a caller that dates the files without opening them all.
  void require_single_bands() { requires_single_bands_ = true; }

 private:
  /// A cached window of consecutive bands, which were read together because the file stores them in one chunk.
  struct Slab {
    std::size_t file;
    std::size_t first_band;
    Window window;
    std::vector<float> cells;
  };

  std::unique_ptr<GridFile> open_checked(std::size_t file);

  GridListing listing_;
  bool has_given_crs_;
  bool requires_single_bands_ = false;
  std::vector<bool> is_checked_;
  std::unique_ptr<GridFile> first_;
  std::unique_ptr<GridFile> other_;
  std::size_t other_file_ = 0;
  std::deque<Slab> slabs_;
  std::mutex mutex_;
};

}  // namespace isohyet
