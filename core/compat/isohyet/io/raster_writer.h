#pragma once

#include "isohyet/io/raster/raster_writer.h"
