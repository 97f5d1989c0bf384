#pragma once

#include "isohyet/compat/released_reader.h"
#include "isohyet/io/table/dates.h"
#include "isohyet/io/table/named_period.h"
#include "isohyet/records/timing/step_grid.h"
