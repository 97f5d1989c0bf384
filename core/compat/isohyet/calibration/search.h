#pragma once

#include "isohyet/optimizers/search.h"
