#pragma once

#include "isohyet/space/crs.h"

class GDALGroup;
class GDALMDArray;

namespace isohyet {

/// The CRS that the file states for the array: from a CF grid mapping, or else from a WKT or PROJ attribute on a scalar
/// variable of `group` or on `root`. The result is an unknown CRS if there is none.
Crs stated_crs(const GDALMDArray& array, GDALGroup& group, GDALGroup& root);

}  // namespace isohyet
