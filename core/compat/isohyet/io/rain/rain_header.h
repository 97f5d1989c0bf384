#pragma once

#include "isohyet/io/detect/rain_header.h"
#include "isohyet/io/plan/titles.h"
