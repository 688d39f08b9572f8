// Rational functions of x alone with few terms and large exponents: what f(x) is at one instance.
#pragma once

#include "algebra/limits.hpp"
#include "algebra/number.hpp"

#include <vector>

namespace sylvester {

/// Pairs (exponent, coefficient) by rising exponent, with no coefficient 0.
using SparsePolynomial = std::vector<std::pair<Integer, Rational>>;

/// Π above / Π below. Factors stay apart, so that a sum needs only the least common denominator.
struct SparseFraction {
  std::vector<SparsePolynomial> above;
  std::vector<SparsePolynomial> below;
};

SparseFraction monomial(const Integer& exponent, const Rational& coefficient);
/// Σ x^e over distinct exponents.
SparseFraction sum_of_powers(std::vector<Integer> exponents);
SparseFraction sum(const SparseFraction& f, const SparseFraction& g, Budget& budget);
SparseFraction product(SparseFraction f, const SparseFraction& g);
/// Throws Fault::undefined for f = 0.
SparseFraction reciprocal(const SparseFraction& f);
SparseFraction power(const SparseFraction& f, const Rational& exponent, Budget& budget);
bool equal(const SparseFraction& f, const SparseFraction& g, Budget& budget);
/// As a polynomial where it is one of moderate length, else as a quotient.
std::string to_string(const SparseFraction& f);

} // namespace sylvester
