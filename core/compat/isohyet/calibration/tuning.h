#pragma once

#include "isohyet/optimizers/tuning.h"
