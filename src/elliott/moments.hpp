// Constant terms of Elliott functions whose exponents are integers of any size.
//
// A Laurent polynomial E(x) = Σ c_m x^m is held by its moments at λ: M_p = Σ c_m λ^m m^p, the coefficient of
// t^p/p! in E(λe^t). Products and exact quotients are then those of exponential series, so the cost depends
// on the digits of the exponents and not on the number of terms (Liu and Xin, Section 5.1).
#pragma once

#include "algebra/number.hpp"

#include <vector>

namespace sylvester {

/// M_0, M_1, ..., as far as they are known.
using Moments = std::vector<Number>;

/// Whether λ is 1, -1, i or -i: the Gaussian rationals whose powers stay small. The functions below ask for
/// it.
bool is_root_of_unity(const Number& lambda);
Number root_power(const Number& lambda, const Integer& exponent);

/// The first `count` moments of x^m.
Moments monomial_moments(const Integer& m, const Number& lambda, std::size_t count);
/// The first `count` moments of 1 + x^b + ... + x^(b(length - 1)).
Moments geometric_moments(const Integer& b, const Integer& length, const Number& lambda, std::size_t count);
/// Adds the moments of E·F to those in `sum`.
void add_product(Moments& sum, const Moments& e, const Moments& f);
/// The moments of E/(x^b - 1), which must be a Laurent polynomial. There is one fewer of them.
Moments quotient_moments(const Moments& e, const Integer& b, const Number& lambda);

} // namespace sylvester
