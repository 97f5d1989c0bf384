#pragma once

#include "isohyet/io/raster/contours.h"
