#pragma once

#include <string>
#include <variant>
#include <vector>

#include "isohyet/io/files/staged_file.h"
#include "isohyet/space/shape.h"

namespace isohyet {

enum class FieldType { kText, kNumber, kInteger };

struct Field {
  std::string name;  ///< at most 10 characters, which is the limit in a shapefile
  FieldType type = FieldType::kNumber;
};

struct Lines {
  std::vector<std::vector<Point>> parts;
};

enum class GeometryType { kPoint, kLines, kPolygons };

struct Feature {
  std::variant<Point, Lines, Shape> geometry;
  /// The attribute values, one for each field of the layer. A missing number is written as NULL.
  std::vector<std::variant<std::string, double>> values;
};

struct FeatureLayer {
  GeometryType geometry = GeometryType::kPolygons;
  Crs crs;
  std::vector<Field> fields;
  std::vector<Feature> features;
};

/// Writes a vector layer in the format of the file's extension. In an existing GeoPackage, it replaces only the layer
/// `layer_name`, which defaults to the file's stem.
void write_layer(StagedFile& file, const std::string& layer_name, const FeatureLayer& layer);

}  // namespace isohyet
