#pragma once

#include "isohyet/io/read_records.h"
#include "isohyet/records/timing/plausibility.h"
