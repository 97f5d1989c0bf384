#pragma once

#include "isohyet/io/table_output/table_writer.h"
