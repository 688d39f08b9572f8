// Quotients of polynomials in lowest terms, so that equal functions have equal parts.
#pragma once

#include "algebra/polynomial.hpp"

namespace sylvester {

class RationalFunction {
public:
  RationalFunction(int value = 0) : numerator_(value) {}
  RationalFunction(const Rational& value) : numerator_(value) {}
  RationalFunction(Polynomial numerator) : numerator_(std::move(numerator)) {}
  /// Throws Fault::undefined if the denominator is 0.
  RationalFunction(const Polynomial& numerator, const Polynomial& denominator);

  const Polynomial& numerator() const { return numerator_; }
  /// Primitive: 1 for a polynomial.
  const Polynomial& denominator() const { return denominator_; }
  bool is_zero() const { return numerator_.is_zero(); }
  bool is_polynomial() const { return denominator_.degree() == 0; }
  std::optional<Rational> constant() const { return is_polynomial() ? numerator_.constant() : std::nullopt; }
  bool depends_on(const std::string& name) const {
    return numerator_.degree(name) + denominator_.degree(name) > 0;
  }
  RationalFunction substituted(const std::string& name, const Polynomial& value) const;
  /// With both parts expanded.
  std::string text() const;
  bool operator==(const RationalFunction&) const = default;

private:
  Polynomial numerator_;
  Polynomial denominator_ = 1;
};

RationalFunction operator+(const RationalFunction& f, const RationalFunction& g);
RationalFunction operator*(const RationalFunction& f, const RationalFunction& g);
RationalFunction operator/(const RationalFunction& f, const RationalFunction& g);
inline RationalFunction operator-(const RationalFunction& f) { return f * RationalFunction(-1); }
inline RationalFunction operator-(const RationalFunction& f, const RationalFunction& g) { return f + -g; }
RationalFunction power(const RationalFunction& f, int n);

} // namespace sylvester
