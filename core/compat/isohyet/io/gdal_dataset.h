#pragma once

#include "isohyet/io/files/gdal_dataset.h"
