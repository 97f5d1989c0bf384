#pragma once

#include "isohyet/io/table_output/table_format.h"
