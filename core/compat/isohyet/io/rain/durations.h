#pragma once

#include "isohyet/io/rain/layout.h"
