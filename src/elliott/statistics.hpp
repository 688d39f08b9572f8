// The sums over the gaps that follow from f(x) = Σ x^(N_r) and the modulus a.
#pragma once

#include "elliott/elliott_sum.hpp"

#include <functional>

namespace sylvester {

/// s_first, ..., s_μ, where s_0 = n and s_1 = s (Liu and Xin, Lemma 2.1).
std::vector<RationalFunction> gap_power_sums(const ElliottSum& f, const Polynomial& a, unsigned mu,
                                             unsigned first = 0);

/// Σ binomial(m, μ) over the gaps m.
RationalFunction binomial_moment(const ElliottSum& f, const Polynomial& a, unsigned mu);

/// Σ x^m over the gaps m, which is 1/(1 - x) - f(x)/(1 - x^a).
ElliottSum gap_polynomial(const ElliottSum& f, const Polynomial& a);

/// How a weight λ enters a term. The caller chooses the variables that stand for its powers.
struct Weight {
  /// λ^e
  std::function<Polynomial(const Polynomial&)> power;
  /// 1/(1 - λ^b), or nothing where λ^b = 1.
  std::function<std::optional<Polynomial>(const Polynomial&)> geometric;
};

/// CT_t of (x d/dx)^μ term at x = λ·e^t. Summed over the gap polynomial, it is Σ λ^m m^μ.
RationalFunction weighted_constant_term(const ElliottTerm& term, unsigned mu, const Weight& weight);

} // namespace sylvester
