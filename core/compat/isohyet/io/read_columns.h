#pragma once

#include "isohyet/io/table/read_columns.h"
