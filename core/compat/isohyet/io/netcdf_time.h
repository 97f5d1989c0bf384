#pragma once

#include "isohyet/io/raster/netcdf_time.h"
