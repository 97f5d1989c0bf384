#include "isohyet/io/grid/grid_files.h"

#include <algorithm>
#include <cmath>

#include "isohyet/base/errors.h"
#include "isohyet/base/text.h"
#include "isohyet/io/files/damage.h"

namespace isohyet {
namespace {

bool has_same_cells(const Grid& a, const Grid& b) {
  const Box one = a.bounds();
  const Box other = b.bounds();
  const double apart = std::max({std::abs(one.x_min - other.x_min), std::abs(one.x_max - other.x_max),
                                 std::abs(one.y_min - other.y_min), std::abs(one.y_max - other.y_max)});
  return a.columns == b.columns && a.rows == b.rows && apart < a.cell.x / 20;
}

}  // namespace

GridFiles::GridFiles(GridListing listing, bool has_given_crs)
    : listing_(std::move(listing)), has_given_crs_(has_given_crs), is_checked_(size()), first_(open_checked(0)) {}

std::unique_ptr<GridFile> GridFiles::open_checked(std::size_t file) {
  const std::string& path = listing_.paths[file];
  if (!is_checked_[file]) check_packed_file(path, shown_path(path));
  is_checked_[file] = true;
  return open_grid_file(path, listing_.variable, has_given_crs_);
}

const GridFile& GridFiles::open(std::size_t file) {
  if (file == 0) return *first_;
  if (file == other_file_) return *other_;
  std::unique_ptr<GridFile> next = open_checked(file);
  if (!has_same_cells(next->grid, first_->grid) || next->unit != first_->unit) {
    throw InputError(
        "{} has {} from {}. Pass one product at a time: name its folder, or give {} a part of its files' names.",
        name(file), next->unit != first_->unit ? "a different unit" : "a different extent or cell size", name(0),
        setting("grid-variable"));
  }
  other_ = std::move(next);
  other_file_ = file;
  return *other_;
}

void GridFiles::read(std::size_t file, std::size_t band, const Window& window, std::span<float> cells) {
  constexpr std::size_t kMostSlabCells = 16'000'000;
  constexpr std::size_t kMostSlabs = 3;
  const std::scoped_lock lock(mutex_);
  const auto holds_it = [&](const Slab& slab) {
    const Window& own = slab.window;
    return slab.file == file && band >= slab.first_band && (band - slab.first_band) * own.size() < slab.cells.size() &&
           std::tie(own.column, own.row, own.columns, own.rows) ==
               std::tie(window.column, window.row, window.columns, window.rows);
  };
  auto slab = std::ranges::find_if(slabs_, holds_it);
  if (slab == slabs_.end()) {
    const GridFile& source = open(file);
    if (band >= source.bands.size())
      throw InputError("{} has fewer bands than the grid's other files. Download it again.", name(file));
    if (requires_single_bands_ && source.bands.size() > 1) {
      throw InputError(
          "{} has {} bands, where the grid's other files have one map each. Split it into a file for each map, or "
          "remove it.",
          name(file), source.bands.size());
    }
    const std::size_t chunk = source.bands_in_chunk;
    const std::size_t most = std::clamp<std::size_t>(kMostSlabCells / window.size(), 1, chunk);
    if (most == 1) return source.read(band, 1, window, cells);
    const std::size_t first = band - band % chunk % most;
    const std::size_t count = std::min({most, chunk - first % chunk, source.bands.size() - first});
    if (slabs_.size() == kMostSlabs) slabs_.pop_back();
    Slab fresh{file, first, window, std::vector<float>(count * window.size())};
    source.read(first, count, window, fresh.cells);
    slab = slabs_.insert(slabs_.begin(), std::move(fresh));
  }
  std::copy_n(&slab->cells[(band - slab->first_band) * window.size()], window.size(), cells.begin());
}

}  // namespace isohyet
