// The numbers with at most p representations.
#pragma once

#include "semigroup/semigroup.hpp"

namespace sylvester {

/// The generators are positive, with no common factor. A repeated one counts each time.
Semigroup::PGaps p_gaps_of(std::vector<Integer> generators, const Integer& p, Budget& budget);

} // namespace sylvester
