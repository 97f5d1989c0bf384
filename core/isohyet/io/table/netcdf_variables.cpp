#include "isohyet/io/table/netcdf_variables.h"

#include <gdal_priv.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <cmath>
#include <utility>

#include "isohyet/base/limits.h"
#include "isohyet/base/matrix.h"
#include "isohyet/base/text.h"
#include "isohyet/io/files/damage.h"
#include "isohyet/io/table/cf_calendar.h"
#include "isohyet/io/table/numbers.h"
#include "isohyet/io/table/table.h"

namespace isohyet {

NetcdfVariable::NetcdfVariable(std::shared_ptr<GDALMDArray> array, std::string file)
    : array_(std::move(array)), file_(std::move(file)) {
  for (const auto& dimension : array_->GetDimensions()) {
    dimensions_.push_back(dimension->GetName());
    shape_.push_back(static_cast<std::size_t>(dimension->GetSize()));
  }
}

std::string NetcdfVariable::name() const { return array_->GetName(); }

std::string NetcdfVariable::attribute(const std::string& name) const {
  const auto found = array_->GetAttribute(name);
  const char* text = found ? found->ReadAsString() : nullptr;
  return text != nullptr ? text : "";
}

std::string NetcdfVariable::units() const { return array_->GetUnit().empty() ? attribute("unit") : array_->GetUnit(); }

bool NetcdfVariable::is_text() const { return array_->GetDataType().GetClass() == GEDTC_STRING; }

int NetcdfVariable::digits() const {
  bool scaled = false;
  array_->GetScale(&scaled);
  return scaled || array_->GetDataType().GetNumericDataType() == GDT_Float32 ? 7 : 15;
}

std::size_t NetcdfVariable::size() const {
  double size = 1;
  for (const std::size_t length : shape_) size *= static_cast<double>(length);
  if (size > static_cast<double>(limits::kReadings))
    throw InputError("{}: {} has more than {} values, which is the limit.", file_, name(), limits::kReadings);
  return static_cast<std::size_t>(size);
}

void NetcdfVariable::read(const GDALExtendedDataType& type, void* target) const {
  const GdalErrors errors;
  const std::vector<GUInt64> start(shape_.size());
  if (size() > 0 && !array_->Read(start.data(), shape_.data(), nullptr, nullptr, type, target))
    throw InputError("{}: {} cannot be read{}.", file_, name(), errors.detail());
}

std::vector<double> NetcdfVariable::numbers() const {
  std::vector<double> values(size());
  if (is_text()) {
    std::ranges::transform(texts(), values.begin(),
                           [](const std::string& text) { return parse_typed_number(text).value_or(kMissing); });
    return values;
  }
  read(GDALExtendedDataType::Create(GDT_Float64), values.data());
  bool filled = false;
  const double fill = array_->GetNoDataValueAsDouble(&filled);
  const double missing = parse_typed_number(attribute("missing_value")).value_or(kMissing);
  const double scale = array_->GetScale();
  const double offset = array_->GetOffset();
  constexpr double kLeastDefaultFill = 9e18;  // just below NetCDF's default fills for 64-bit integers and floats
  for (double& value : values) {
    const bool absent = (filled && value == fill) || value == missing || !(std::abs(value) < kLeastDefaultFill);
    value = absent ? kMissing : value * scale + offset;
    // Packing with a scale and offset turns zero rain into a tiny non-zero value, so restore the exact zero.
    if (offset != 0 && std::abs(value) < std::abs(scale) / 2) value = 0;
  }
  return values;
}

std::vector<std::string> NetcdfVariable::texts() const {
  // pandas and xarray may store integer ids as floating point, which GDAL does not convert to text, so format such a
  // variable's numbers here.
  if (!is_text() && GDALDataTypeIsFloating(array_->GetDataType().GetNumericDataType()) != 0) {
    std::vector<std::string> texts;
    for (const double number : numbers())
      texts.push_back(is_missing(number) ? "" : significant(number, digits() > 7 ? 15 : 8));
    return texts;
  }
  std::vector<char*> cells(size());
  read(GDALExtendedDataType::CreateString(), static_cast<void*>(cells.data()));
  std::vector<std::string> texts;
  for (char* cell : cells) {
    texts.emplace_back(cell != nullptr ? trimmed(cell) : "");
    CPLFree(cell);
  }
  return texts;
}

std::vector<std::optional<Time>> NetcdfVariable::times(const std::vector<double>& counts) const {
  const CfCalendar calendar(units(), attribute("calendar"), file_);
  std::vector<std::optional<Time>> times;
  times.reserve(counts.size());
  for (const double count : counts) times.push_back(calendar.time_of(count));
  return times;
}

NetcdfVariables::NetcdfVariables(const std::string& path) {
  register_gdal_drivers();
  check_packed_file(path, path);
  check_classic_netcdf(path, path);
  const GdalErrors errors;
  if (path.starts_with("/vsizip/")) {
    static std::atomic<unsigned> copies{0};
    copy_ = formatted("/vsimem/isohyet-stations-{}.nc", ++copies);
    CPLCopyFile(copy_.c_str(), path.c_str());
  }
  const std::array<const char*, 2> drivers{"netCDF", nullptr};
  dataset_.reset(GDALDataset::Open((copy_.empty() ? path : copy_).c_str(), GDAL_OF_MULTIDIM_RASTER, drivers.data()));
  const std::shared_ptr<GDALGroup> root = dataset_ ? dataset_->GetRootGroup() : nullptr;
  if (!root) {
    if (!copy_.empty()) VSIUnlink(copy_.c_str());
    throw InputError("{} cannot be opened as NetCDF{}.", path, errors.detail());
  }
  const std::array<const char*, 2> options{"SHOW_ALL=YES", nullptr};
  for (const std::string& name : root->GetMDArrayNames(options.data())) {
    if (auto array = root->OpenMDArray(name)) variables_.emplace_back(std::move(array), path);
  }
}

NetcdfVariables::~NetcdfVariables() {
  variables_.clear();
  dataset_.reset();
  if (!copy_.empty()) VSIUnlink(copy_.c_str());
}

const NetcdfVariable* NetcdfVariables::find(const std::function<bool(const NetcdfVariable&)>& test) const {
  const auto found = std::ranges::find_if(variables_, test);
  return found == variables_.end() ? nullptr : &*found;
}

}  // namespace isohyet
