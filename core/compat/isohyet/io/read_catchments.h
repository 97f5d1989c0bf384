#pragma once

#include "isohyet/io/vector/read_catchments.h"
