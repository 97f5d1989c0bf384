#pragma once

#include "isohyet/optimizers/swarm.h"
