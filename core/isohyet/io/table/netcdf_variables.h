#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "isohyet/io/files/gdal_dataset.h"
#include "isohyet/records/time_axis.h"

class GDALExtendedDataType;
class GDALMDArray;

namespace isohyet {

/// A variable of a NetCDF file, read as the CF conventions say. Reading throws InputError.
class NetcdfVariable {
 public:
  NetcdfVariable(std::shared_ptr<GDALMDArray> array, std::string file);

  std::string name() const;
  /// The text of the attribute `name`, or an empty string if the variable has no such attribute.
  std::string attribute(const std::string& name) const;
  std::string units() const;
  bool is_text() const;
  /// The number of significant digits in the stored values: 7 for float32 or packed data, otherwise 15.
  int digits() const;
  const std::vector<std::string>& dimensions() const { return dimensions_; }
  const std::vector<std::size_t>& shape() const { return shape_; }

  /// All the NetCDF variable's values in row-major order, with the scale factor and offset applied. Fill values become
  /// kMissing.
  std::vector<double> numbers() const;
  std::vector<std::string> texts() const;
  /// Converts `counts` (this time variable's values, or those of its bounds) to times, using the variable's units and
  /// calendar. A missing count gives nullopt.
  std::vector<std::optional<Time>> times(const std::vector<double>& counts) const;

 private:
  std::size_t size() const;
  void read(const GDALExtendedDataType& type, void* target) const;

  std::shared_ptr<GDALMDArray> array_;
  std::string file_;
  std::vector<std::string> dimensions_;
  std::vector<std::size_t> shape_;
};

class NetcdfVariables {
 public:
  explicit NetcdfVariables(const std::string& path);
  ~NetcdfVariables();
  NetcdfVariables(const NetcdfVariables&) = delete;
  NetcdfVariables& operator=(const NetcdfVariables&) = delete;

  const std::vector<NetcdfVariable>& all() const { return variables_; }
  /// The NetCDF file's first variable that passes `test`, or null.
  const NetcdfVariable* find(const std::function<bool(const NetcdfVariable&)>& test) const;

 private:
  std::string copy_;  ///< the path of an in-memory copy, if the file is inside a zip archive
  Dataset dataset_;
  std::vector<NetcdfVariable> variables_;
};

}  // namespace isohyet
