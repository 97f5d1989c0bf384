#pragma once

#include "isohyet/io/raster/geotiff_writer.h"
