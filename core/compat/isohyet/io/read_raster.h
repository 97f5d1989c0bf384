#pragma once

#include "isohyet/io/raster/read_raster.h"
