#include "elliott/moments.hpp"

#include <cln/integer_ring.h>

namespace sylvester {
namespace {

/// Turns a row of Pascal's triangle into the next.
void next_row(std::vector<Integer>& row) {
  for (std::size_t q = row.size(); q-- > 1;) row[q] = row[q] + row[q - 1];
  row.emplace_back(1);
}

/// Dividing integers as fractions would take a gcd, which is far slower.
Number divide(const Number& x, const Number& y) {
  if (!cln:: instanceof (x, cln::cl_I_ring) || !cln:: instanceof (y, cln::cl_I_ring)) return x / y;
  const auto [quotient, remainder] = cln::floor2(cln::the<Integer>(x), cln::the<Integer>(y));
  return cln::zerop(remainder) ? Number(quotient) : x / y;
}

} // namespace

bool is_root_of_unity(const Number& lambda) { return cln::square(cln::square(lambda)) == Number(1); }

Number root_power(const Number& lambda, const Integer& exponent) {
  return cln::expt(lambda, cln::logand(exponent, 3));
}

Moments monomial_moments(const Integer& m, const Number& lambda, std::size_t count) {
  Moments result(count);
  for (std::size_t p = 0; p < count; ++p) result[p] = p == 0 ? root_power(lambda, m) : result[p - 1] * m;
  return result;
}

Moments geometric_moments(const Integer& b, const Integer& length, const Number& lambda, std::size_t count) {
  Moments numerator = monomial_moments(b * length, lambda, count + 1);
  numerator[0] = numerator[0] - 1;
  return quotient_moments(numerator, b, lambda);
}

void add_product(Moments& sum, const Moments& e, const Moments& f) {
  for (std::size_t p = 0; p < sum.size(); ++p) {
    sum[p] = sum[p] + e[p] * f[0];
    Integer choose = 1;
    for (std::size_t q = 1; q <= p; ++q) {
      choose = q == 1 ? Integer(p) : cln::exquo(choose * Integer(p - q + 1), Integer(q));
      if (!cln::zerop(f[q])) sum[p] = sum[p] + (choose == 1 ? e[p - q] : e[p - q] * choose) * f[q];
    }
  }
}

Moments quotient_moments(const Moments& e, const Integer& b, const Number& lambda) {
  // E_p = Σ binomial(p, q) Q_q D_(p - q) for D = x^b - 1. Where λ^b = 1, D_0 vanishes and E_(p + 1) gives
  // Q_p.
  Moments divisor = monomial_moments(b, lambda, e.size());
  divisor[0] = divisor[0] - 1;
  const std::size_t order = cln::zerop(divisor[0]) ? 1 : 0;
  std::vector<Integer> choose(order, 1);
  Moments quotient(e.size() - 1);
  for (std::size_t p = 0; p < quotient.size(); ++p) {
    next_row(choose);
    Number rest = e[p + order];
    for (std::size_t q = 0; q < p; ++q) rest = rest - choose[q] * quotient[q] * divisor[p + order - q];
    quotient[p] = divide(rest, choose[p] * divisor[order]);
  }
  return quotient;
}

} // namespace sylvester
