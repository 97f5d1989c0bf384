#pragma once

#include "isohyet/io/vector/vector_output.h"
