// The gaps, and sums over them, from the Apéry set modulo a. Their generating function is
//   Σ x^m = (f(x) - (1 + x + ... + x^(a - 1))) / (x^a - 1),  where f(x) = Σ x^(N_r).
#pragma once

#include "semigroup/apery_set.hpp"

namespace sylvester {

/// Σ λ^m m^p over the gaps, for p = 0..mu, where λ is a root of unity.
Moments gap_moments(AperySet& set, const Integer& a, const Number& lambda, unsigned mu, Budget& budget);
/// Σ λ^m m^μ over the gaps, term by term, for a λ whose powers grow.
Number weighted_gap_sum(AperySet& set, const Integer& a, const Number& lambda, unsigned mu, Budget& budget);
/// The gaps in increasing order. The caller has checked that they are few enough.
std::vector<Integer> list_gaps(AperySet& set, const Integer& a, Budget& budget);

} // namespace sylvester
