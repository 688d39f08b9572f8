// The classical sequences. Their tables grow on demand.
#pragma once

#include "algebra/number.hpp"

namespace sylvester {

/// B_n, with B_1 = -1/2.
Rational bernoulli(unsigned n);
Integer factorial(unsigned n);
/// n(n - 1)...(n - k + 1)/k!, for any rational n.
Rational binomial(const Rational& n, unsigned k);
/// The signed s(n, k), with x(x - 1)...(x - n + 1) = Σ s(n, k) x^k.
Integer stirling1(unsigned n, unsigned k);
Integer stirling2(unsigned n, unsigned k);
Integer fibonacci(unsigned n);
/// The n-th prime, from prime(1) = 2.
Integer prime(unsigned n);
/// By a proof of primality, not a probable-prime test.
bool is_prime(const Integer& n);

} // namespace sylvester
