#include "elliott/statistics.hpp"

#include "algebra/special_numbers.hpp"
#include "elliott/constant_term.hpp"

namespace sylvester {

std::vector<RationalFunction> gap_power_sums(const ElliottSum& f, const Polynomial& a, unsigned mu,
                                             unsigned first) {
  // (m + 1) s_m = Σ_k binomial(m + 1, k) B_k a^(k-1) Σ_r N_r^(m+1-k) + B_(m+1) (a^(m+1) - 1)
  const std::vector<RationalFunction> sums = power_sums(f, mu + 1);
  std::vector<RationalFunction> result;
  for (unsigned m = first; m <= mu; ++m) {
    RationalFunction value = sums[m + 1] / a + (power(a, m + 1) - 1) * bernoulli(m + 1);
    for (unsigned k = 1; k <= m; ++k)
      value = value + sums[m + 1 - k] * (power(a, k - 1) * (binomial(Integer(m + 1), k) * bernoulli(k)));
    result.push_back(value / Rational(m + 1));
  }
  return result;
}

RationalFunction binomial_moment(const ElliottSum& f, const Polynomial& a, unsigned mu) {
  const std::vector<RationalFunction> sums = gap_power_sums(f, a, mu);
  RationalFunction value;
  for (unsigned k = 0; k <= mu; ++k) value = value + sums[k] * (Rational(stirling1(mu, k)) / factorial(mu));
  return value;
}

ElliottSum gap_polynomial(const ElliottSum& f, const Polynomial& a) {
  ElliottSum gaps = ElliottSum{{-1, 0, {}, {a}}} * f;
  gaps.insert(gaps.begin(), ElliottTerm{1, 0, {}, {1}});
  return gaps;
}

RationalFunction weighted_constant_term(const ElliottTerm& term, unsigned mu, const Weight& weight) {
  // A factor with λ^b = 1 is 1/(1 - e^(bt)) as without a weight. Every other factor is regular at t = 0,
  // and goes into the product R = Σ R_n t^n.
  ElliottTerm singular;
  std::vector<std::pair<Polynomial, Polynomial>> regular;
  for (const Polynomial& b : term.below) {
    if (const auto w = weight.geometric(b))
      regular.emplace_back(b, *w);
    else
      singular.below.push_back(b);
  }
  const std::size_t size = mu + singular.below.size() + 1;
  std::vector<Polynomial> product(size);
  product[0] = 1;
  // Multiplies R by the series whose n-th derivative at 0 is rate^n·value(n).
  const auto multiply = [&](const Polynomial& rate, const std::function<Polynomial(unsigned)>& value) {
    std::vector<Polynomial> next(size);
    for (unsigned n = 0; n < size; ++n) {
      const Polynomial c = power(rate, n) * value(n) / factorial(n);
      for (std::size_t i = 0; i + n < size; ++i) next[i + n] = next[i + n] + product[i] * c;
    }
    product = std::move(next);
  };
  multiply(term.exponent, [&](unsigned) { return weight.power(term.exponent); });
  for (const Polynomial& u : term.above)
    multiply(u, [&](unsigned n) { return Polynomial(n == 0 ? 1 : 0) - weight.power(u); });
  for (const auto& factor : regular) {
    // With w = 1/(1 - y): (y d/dy)^n w = Σ_k S(n, k) k! w (w - 1)^k.
    const Polynomial& w = factor.second;
    multiply(factor.first, [&](unsigned n) {
      Polynomial sum;
      for (unsigned k = 0; k <= n; ++k) sum = sum + w * power(w - 1, k) * (stirling2(n, k) * factorial(k));
      return sum;
    });
  }
  const std::vector<RationalFunction> laurent =
      laurent_coefficients({singular}, -static_cast<int>(singular.below.size()), static_cast<int>(mu));
  RationalFunction value;
  for (std::size_t n = 0; n < size; ++n) value = value + laurent[size - 1 - n] * product[n];
  return value * term.coefficient * Rational(factorial(mu));
}

} // namespace sylvester
