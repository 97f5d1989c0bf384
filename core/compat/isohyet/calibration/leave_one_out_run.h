#pragma once

#include "isohyet/calibration/leave_one_out_estimates.h"
