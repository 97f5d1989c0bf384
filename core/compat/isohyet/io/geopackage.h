#pragma once

#include "isohyet/io/vector/geopackage.h"
