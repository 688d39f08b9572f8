// The solutions of ax + by = m, which form one arithmetic progression.
#pragma once

#include "algebra/number.hpp"

namespace sylvester {

/// The least y ≥ 0 with by ≡ m (mod a), for a > 0. The other solutions are y + j·a/gcd(a, b).
inline std::optional<Integer> least_multiplier(const Integer& a, const Integer& b, const Integer& m) {
  Integer unused;
  Integer inverse;
  const Integer divisor = cln::xgcd(a, b, &unused, &inverse);
  if (cln::mod(m, divisor) != 0) return std::nullopt;
  return cln::mod(cln::exquo(m, divisor) * inverse, cln::exquo(a, divisor));
}

} // namespace sylvester
