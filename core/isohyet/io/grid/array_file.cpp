// Reads NetCDF and HDF5 through GDAL's multidimensional API, which accepts any order of axes and any number of steps.
#include <gdal_priv.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <cmath>

#include "isohyet/base/errors.h"
#include "isohyet/base/missing.h"
#include "isohyet/base/text.h"
#include "isohyet/io/files/damage.h"
#include "isohyet/io/grid/array_axes.h"
#include "isohyet/io/grid/array_crs.h"
#include "isohyet/io/grid/geolocated_file.h"
#include "isohyet/io/grid/grid_file.h"
#include "isohyet/io/table/numbers.h"
#include "isohyet/io/table/words.h"

namespace isohyet {
namespace {

/// A temporary in-memory copy of a file that is inside an archive, because the NetCDF library can read from memory but
/// not from an archive.
class CopyInMemory {
 public:
  CopyInMemory(const std::string& path, bool is_needed) : path_(path), is_copy_(is_needed) {
    static std::atomic<unsigned> copies{0};
    if (!is_copy_) return;
    path_ = formatted("/vsimem/isohyet-grid-{}.nc", ++copies);
    CPLCopyFile(path_.c_str(), path.c_str());
  }
  ~CopyInMemory() {
    if (is_copy_) VSIUnlink(path_.c_str());
  }
  CopyInMemory(const CopyInMemory&) = delete;
  CopyInMemory& operator=(const CopyInMemory&) = delete;

  const std::string& path() const { return path_; }

 private:
  std::string path_;
  bool is_copy_;
};

struct GroupedArray {
  std::shared_ptr<GDALGroup> group;
  std::shared_ptr<GDALMDArray> array;
};

void collect_map_arrays(const std::shared_ptr<GDALGroup>& group, int depth, std::vector<GroupedArray>& found) {
  constexpr int kDeepestGroup = 4;
  for (const std::string& name : group->GetMDArrayNames()) {
    const std::string key = lowered(name);
    if (key.ends_with("bnds") || key.ends_with("bounds") ||
        has_word("lat lon latitude longitude lats lons xlat xlong", key))
      continue;
    auto array = group->OpenMDArray(name);
    if (array && array->GetDimensionCount() >= 2 && array->GetDataType().GetClass() == GEDTC_NUMERIC)
      found.push_back({group, std::move(array)});
  }
  for (const std::string& name : group->GetGroupNames()) {
    if (const auto inner = group->OpenGroup(name); inner && depth < kDeepestGroup)
      collect_map_arrays(inner, depth + 1, found);
  }
}

GroupedArray rain_array(const std::shared_ptr<GDALGroup>& root, const std::string& wanted, const std::string& path) {
  std::vector<GroupedArray> maps;
  collect_map_arrays(root, 0, maps);
  std::vector<std::string> names;
  std::vector<bool> by_name;
  std::vector<bool> by_description;
  for (const GroupedArray& map : maps) {
    const NetcdfVariable variable(map.array, path);
    const std::string words = lowered(variable.attribute("standard_name") + " " + variable.attribute("long_name"));
    names.push_back(map.array->GetFullName().substr(1));
    by_name.push_back(
        has_word("precipitation precipitationcal precip precipitation_amount tp pr prcp prec ppt rain "
                 "rainfall rainfall_amount rr pre",
                 lowered(variable.name())));
    by_description.push_back(words.find("precip") != std::string::npos || words.find("rain") != std::string::npos);
  }
  return maps[choose_variable(names, std::ranges::count(by_name, true) > 0 ? by_name : by_description, wanted, path)];
}

std::vector<double> numbers_of(const GDALMDArray& array, const std::string& attribute) {
  const auto found = array.GetAttribute(attribute);
  if (!found) return {};
  if (found->GetDataType().GetClass() == GEDTC_NUMERIC) return found->ReadAsDoubleArray();
  const std::optional<double> number =
      parse_typed_number(found->ReadAsString() != nullptr ? found->ReadAsString() : "");
  return number ? std::vector{*number} : std::vector<double>();
}

/// Converts stored values to rain, by the CF conventions for missing data (section 2.5.1) and packed data (section
/// 8.1).
class Unpacking {
 public:
  explicit Unpacking(const GDALMDArray& array) {
    const auto stated = [&array](const char* name, double usual) {
      const std::vector<double> numbers = numbers_of(array, name);
      return numbers.empty() ? usual : numbers.front();
    };
    scale_ = stated("scale_factor", array.GetScale());
    offset_ = stated("add_offset", array.GetOffset());
    std::vector<double> codes = numbers_of(array, "missing_value");
    bool has_fill = false;
    if (const double fill = array.GetNoDataValueAsDouble(&has_fill); has_fill) codes.push_back(fill);
    for (const double code : codes) {
      if (std::abs(code) < 1e38) codes_.push_back(static_cast<float>(code));
    }
    const std::vector<double> range = numbers_of(array, "valid_range");
    const auto as_stored = [&](double limit, const char* name) {
      // In CF, the valid range applies to the packed values. But many files with packed integers give the range as
      // floating-point numbers, and then mean the unpacked values.
      const auto attribute = array.GetAttribute(range.size() == 2 ? "valid_range" : name);
      const bool is_unpacked = attribute &&
                               GDALDataTypeIsFloating(attribute->GetDataType().GetNumericDataType()) != 0 &&
                               GDALDataTypeIsInteger(array.GetDataType().GetNumericDataType()) != 0 && scale_ > 0;
      return static_cast<float>(std::clamp(is_unpacked ? std::round((limit - offset_) / scale_) : limit, -1e38, 1e38));
    };
    least_ = as_stored(range.size() == 2 ? range[0] : stated("valid_min", -1e38), "valid_min");
    most_ = as_stored(range.size() == 2 ? range[1] : stated("valid_max", 1e38), "valid_max");
  }

  void operator()(std::span<float> cells) const {
    constexpr float kNone = std::numeric_limits<float>::quiet_NaN();
    for (const float code : codes_) std::ranges::replace(cells, code, kNone);
    // In data that are packed with an offset, zero rain may not be exactly representable, so an unpacked value within
    // about half the scale factor of 0 is taken as 0.
    const double dry = offset_ != 0 ? std::abs(scale_) * 0.51 : 0;
    for (float& cell : cells) {
      const double value = cell * scale_ + offset_;
      cell = cell < least_ || cell > most_ ? kNone : static_cast<float>(std::abs(value) < dry ? 0 : value);
    }
  }

 private:
  std::vector<float> codes_;
  float least_;
  float most_;
  double scale_;
  double offset_;
};

class ArrayFile : public GridFile {
 public:
  ArrayFile(const std::string& path, const std::string& wanted, bool is_hdf5, bool has_given_crs)
      : path_(shown_path(path)), copy_(path, !is_hdf5 && path.starts_with("/vsi")) {
    check_classic_netcdf(copy_.path(), path_);
    const GdalErrors errors;
    const std::array<const char*, 2> drivers{is_hdf5 ? "HDF5" : "netCDF", nullptr};
    dataset_.reset(GDALDataset::Open(copy_.path().c_str(), GDAL_OF_MULTIDIM_RASTER, drivers.data()));
    const std::shared_ptr<GDALGroup> root = dataset_ ? dataset_->GetRootGroup() : nullptr;
    if (!root) {
      throw InputError(
          "{} is damaged, or in a variant that GDAL cannot read{}. Download it again, or convert it with nccopy "
          "-k nc4.",
          path_, errors.detail());
    }
    const GroupedArray rain = rain_array(root, wanted, path_);
    array_ = rain.array;
    const NetcdfVariable own(array_, path_);
    variable = own.name();
    unit = own.units().empty() ? own.attribute("units") : own.units();
    for (const auto& list : {root->GetAttributes(), array_->GetAttributes()}) {
      for (const auto& each : list) {
        if (each->GetDataType().GetClass() == GEDTC_STRING && each->ReadAsString() != nullptr)
          attributes[each->GetName()] = each->ReadAsString();
      }
    }
    axes_ = describe_axes(*rain.group, array_, stated_crs(*array_, *rain.group, *root), has_given_crs, path_, *this);
    if (axes_.band) bands_in_chunk = std::max<std::size_t>(1, array_->GetBlockSize()[*axes_.band]);
    unpack_ = std::make_unique<Unpacking>(*array_);
  }

  std::vector<Point> take_centres() { return std::move(axes_.centres); }

  void read(std::size_t first_band, std::size_t count, const Window& window, std::span<float> cells) const override {
    std::vector<GUInt64> start(array_->GetDimensionCount());
    std::vector<std::size_t> counts(start.size(), 1);
    start[axes_.x] = window.column;
    counts[axes_.x] = window.columns;
    start[axes_.y] = axes_.is_south_first ? grid.rows - window.row - window.rows : window.row;
    counts[axes_.y] = window.rows;
    if (axes_.band) {
      start[*axes_.band] = first_band;
      counts[*axes_.band] = count;
    }
    std::vector<float> raw = read_block(start, counts, cells.size());
    while (axes_.version && ++start[*axes_.version] < array_->GetDimensions()[*axes_.version]->GetSize()) {
      std::ranges::transform(raw, read_block(start, counts, cells.size()), raw.begin(),
                             [](float first, float other) { return std::isnan(first) ? other : first; });
    }

    std::vector<std::size_t> strides(counts.size(), 1);
    for (std::size_t i = counts.size() - 1; i > 0; --i) strides[i - 1] = strides[i] * counts[i];
    float* out = cells.data();
    for (std::size_t band = 0; band < count; ++band) {
      for (std::size_t row = 0; row < window.rows; ++row) {
        const float* line = &raw[(axes_.band ? band * strides[*axes_.band] : 0) +
                                 (axes_.is_south_first ? window.rows - 1 - row : row) * strides[axes_.y]];
        for (std::size_t column = 0; column < window.columns; ++column) *out++ = line[column * strides[axes_.x]];
      }
    }
  }

 private:
  std::vector<float> read_block(const std::vector<GUInt64>& start, const std::vector<std::size_t>& counts,
                                std::size_t size) const {
    std::vector<float> raw(size);
    const GdalErrors errors;
    if (!array_->Read(start.data(), counts.data(), nullptr, nullptr, GDALExtendedDataType::Create(GDT_Float32),
                      raw.data()))
      throw InputError("{} is damaged{}. Download it again.", path_, errors.detail());
    (*unpack_)(raw);
    return raw;
  }

  std::string path_;
  CopyInMemory copy_;
  Dataset dataset_;
  std::shared_ptr<GDALMDArray> array_;
  ArrayAxes axes_;
  std::unique_ptr<Unpacking> unpack_;
};

}  // namespace

std::unique_ptr<GridFile> open_array_file(const std::string& path, const std::string& variable, bool is_hdf5,
                                          bool has_given_crs) {
  auto file = std::make_unique<ArrayFile>(path, variable, is_hdf5, has_given_crs);
  std::vector<Point> centres = file->take_centres();
  if (centres.empty()) return file;
  return geolocated(std::move(file), std::move(centres), shown_path(path));
}

}  // namespace isohyet
