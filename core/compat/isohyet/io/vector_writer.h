#pragma once

#include "isohyet/io/vector/vector_writer.h"
