// Suggestions for a false claim: a further hypothesis, or a term that it lacks.
#pragma once

#include "check/verdict.hpp"

namespace sylvester {

/// Each repair was guessed from one set of instances, and has then survived a search of its own.
std::vector<Repair> repairs_of(const Domain& domain, std::size_t claim, const Point& counterexample,
                               const SearchOptions& options);

} // namespace sylvester
