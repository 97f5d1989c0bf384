#pragma once

#include "isohyet/calibration/gauge_kernel.h"
