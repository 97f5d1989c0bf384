#pragma once

#include <string>
#include <variant>
#include <vector>

#include "isohyet/io/files/staged_file.h"
#include "isohyet/space/shape.h"

namespace isohyet {

enum class FieldType { kText, kNumber, kInteger };

struct Field {
  std::string name;  ///< at most 10 letters, for shapefiles
  FieldType type = FieldType::kNumber;
};

struct Lines {
  std::vector<std::vector<Point>> parts;
};

enum class GeometryType { kPoint, kLines, kPolygons };

struct Feature {
  std::variant<Point, Lines, Shape> geometry;
  /// One for each field. A missing number is NULL.
  std::vector<std::variant<std::string, double>> values;
};

struct FeatureLayer {
  GeometryType geometry = GeometryType::kPolygons;
  Crs crs;
  std::vector<Field> fields;
  std::vector<Feature> features;
};

/// Writes in the format that the extension names. In a GeoPackage that exists it replaces only the layer of this
/// name, which by default is the file's stem.
void write_layer(StagedFile& file, const std::string& layer_name, const FeatureLayer& layer);

}  // namespace isohyet
