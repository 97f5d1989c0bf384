#pragma once

#include "isohyet/optimizers/chromosome.h"
