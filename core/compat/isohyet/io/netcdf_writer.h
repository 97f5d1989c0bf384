#pragma once

#include "isohyet/io/raster/netcdf_writer.h"
