// g(A) = deg f - a, for an f(x) that is a sum of Elliott functions.
#pragma once

#include "derive/region.hpp"
#include "derive/shorten.hpp"
#include "elliott/elliott_sum.hpp"

namespace sylvester {

/// deg f - a on the union of the regions, as a formula, a `max`, or a table of `if`s over these.
/// Nothing if an inequality that it needs could not be proved.
std::optional<Expr> frobenius_form(const ElliottSum& f, const Polynomial& a,
                                   const std::vector<Region>& regions, Shortener& shortener);

} // namespace sylvester
