#include "algebra/special_numbers.hpp"

#include "algebra/flint_number.hpp"

#include <flint/arith.h>
#include <flint/ulong_extras.h>

#include <vector>

namespace sylvester {

Rational bernoulli(unsigned n) {
  static std::vector<Rational> table;
  while (table.size() <= n) {
    FlintRational next;
    arith_bernoulli_number(next.get(), table.size());
    table.push_back(next.value());
  }
  return table[n];
}

Integer factorial(unsigned n) { return cln::factorial(n); }

Rational binomial(const Rational& n, unsigned k) {
  if (const auto whole = to_integer(n); whole && *whole >= 0) {
    if (*whole < k) return 0;
    FlintInteger falling(*whole - k + 1);
    fmpz_rfac_ui(falling.get(), falling.get(), k);
    return cln::exquo(falling.value(), factorial(k));
  }
  Rational result = 1;
  for (unsigned i = 0; i < k; ++i) result = result * (n - i) / Integer(i + 1);
  return result;
}

Integer stirling1(unsigned n, unsigned k) {
  FlintInteger result;
  arith_stirling_number_1(result.get(), n, k);
  return result.value();
}

Integer stirling2(unsigned n, unsigned k) {
  FlintInteger result;
  arith_stirling_number_2(result.get(), n, k);
  return result.value();
}

Integer fibonacci(unsigned n) {
  FlintInteger result;
  fmpz_fib_ui(result.get(), n);
  return result.value();
}

Integer prime(unsigned n) { return {static_cast<unsigned long>(n_nth_prime(n))}; }

bool is_prime(const Integer& n) { return n > 1 && fmpz_is_prime(FlintInteger(n).get()) == 1; }

} // namespace sylvester
