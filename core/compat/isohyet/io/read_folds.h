#pragma once

#include "isohyet/io/table/read_folds.h"
