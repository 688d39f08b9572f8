// Values at x = 1 of Elliott sums, as constant terms after x = e^t (Liu and Xin, Section 5.1).
#pragma once

#include "elliott/elliott_sum.hpp"

namespace sylvester {

/// The coefficients of t^first, ..., t^last in the Laurent series of f(e^t).
std::vector<RationalFunction> laurent_coefficients(const ElliottSum& f, int first, int last);

/// The leading term, coefficient/t^order, of what is left of the poles of f(e^t).
struct Pole {
  int order;
  RationalFunction coefficient;
};
std::optional<Pole> surviving_pole(const ElliottSum& f);

/// CT_t of (x d/dx)^power f at x = e^t. Where no pole survives, this is the value at x = 1.
RationalFunction constant_term(const ElliottSum& f, unsigned power);

/// The constant terms for p = 0..max_power, read off f(e^t) = Σ_p (Σ_r N_r^p) t^p / p!.
std::vector<RationalFunction> power_sums(const ElliottSum& f, unsigned max_power);

/// Refuses a μ or P above the limit.
unsigned admitted_power(const Integer& power);

} // namespace sylvester
