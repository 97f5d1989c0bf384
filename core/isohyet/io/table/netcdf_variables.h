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
  /// Empty if it has no such attribute.
  std::string attribute(const std::string& name) const;
  std::string units() const;
  bool is_text() const;
  /// The digits that its numbers are good for.
  int digits() const;
  const std::vector<std::string>& dimensions() const { return dimensions_; }
  const std::vector<std::size_t>& shape() const { return shape_; }

  /// Scaled, with kMissing for the fill value. The last dimension runs fastest.
  std::vector<double> numbers() const;
  std::vector<std::string> texts() const;
  /// Its own numbers or its bounds', which count some unit since an origin. Empty where they are missing.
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
  /// The first that passes, or null.
  const NetcdfVariable* find(const std::function<bool(const NetcdfVariable&)>& test) const;

 private:
  std::string copy_;  ///< in memory, of a file in an archive
  Dataset dataset_;
  std::vector<NetcdfVariable> variables_;
};

}  // namespace isohyet
