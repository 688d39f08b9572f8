// Proofs that polynomial inequalities have no common real solution.
#pragma once

#include "algebra/polynomial.hpp"

namespace sylvester {

/// True if no point makes every fact at least 0. False means only that no proof was found.
bool contradictory(std::vector<Polynomial> facts);

} // namespace sylvester
