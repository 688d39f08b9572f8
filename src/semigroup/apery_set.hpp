// The Apéry set {N_r} of A = (a, b_1, ..., b_k) modulo a, however it is stored. Every quantity of the
// semigroup follows from these few questions (Liu and Xin, Section 2).
#pragma once

#include "algebra/limits.hpp"
#include "elliott/moments.hpp"

#include <memory>

namespace sylvester {

class AperySet {
public:
  virtual ~AperySet() = default;
  /// "table", "staircase", or "table and staircase" where each answer is double-checked.
  virtual std::string_view method() const = 0;
  virtual Integer largest(Budget& budget) = 0;
  /// N_r, for 0 ≤ r < a.
  virtual Integer least(const Integer& r, Budget& budget) = 0;
  /// N_0, ..., N_(a - 1).
  virtual std::vector<Integer> elements(Budget& budget) = 0;
  /// Σ λ^(N_r) N_r^p for p < count, where λ is a root of unity.
  virtual Moments moments(const Number& lambda, std::size_t count, Budget& budget) = 0;
  /// The elements w with no w + b_i in the set, in any order.
  virtual std::vector<Integer> maximal(Budget& budget) = 0;
  /// x ≥ 0 with b·x = N_r.
  virtual std::vector<Integer> coordinates(const Integer& r, Budget& budget) = 0;
};

} // namespace sylvester
