#pragma once

#include "isohyet/io/files/staged_file.h"
