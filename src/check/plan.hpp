// The points at which the claims of a domain are tried, when it is too large to try them all.
#pragma once

#include "check/domain.hpp"

namespace sylvester {

/// About `count` distinct points that the hypotheses allow, the most telling first: the smallest ones,
/// solutions of each goal, and random ones on a logarithmic scale. Points that generate no semigroup come
/// on top of that number. With `every_ranged_value`, each value of the ranged parameters gets a point too.
std::vector<Point> plan(const Domain& domain, std::size_t count, std::uint64_t seed,
                        bool every_ranged_value = false);

} // namespace sylvester
