#pragma once

#include "isohyet/optimizers/genetic.h"
