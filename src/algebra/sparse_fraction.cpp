#include "algebra/sparse_fraction.hpp"

#include <algorithm>

namespace sylvester {
namespace {

constexpr std::uint64_t work_per_term = 60;

/// p + c·x^e·q
SparsePolynomial merged(const SparsePolynomial& p, const Integer& e, const Rational& c,
                        const SparsePolynomial& q, Budget& budget) {
  budget.spend(work_per_term * (p.size() + q.size() + 2));
  if (p.size() + q.size() > limits().terms)
    throw out_of_reach("f(x) has more than " + std::to_string(limits().terms) + " terms here");
  SparsePolynomial result;
  result.reserve(p.size() + q.size());
  auto next = p.begin();
  for (const auto& term : q) {
    const Integer exponent = term.first + e;
    Rational coefficient = term.second * c;
    while (next != p.end() && next->first < exponent) result.push_back(*next++);
    if (next != p.end() && next->first == exponent) coefficient += (next++)->second;
    if (!cln::zerop(coefficient)) result.emplace_back(exponent, coefficient);
  }
  result.insert(result.end(), next, p.end());
  return result;
}

SparsePolynomial expanded(const std::vector<SparsePolynomial>& factors, Budget& budget) {
  SparsePolynomial result = {{0, 1}};
  for (const SparsePolynomial& factor : factors) {
    const bool shorter = factor.size() < result.size();
    SparsePolynomial next;
    for (const auto& [e, c] : shorter ? factor : result)
      next = merged(next, e, c, shorter ? result : factor, budget);
    result = std::move(next);
  }
  return result;
}

/// p/q from the lowest term up, if it is a polynomial.
std::optional<SparsePolynomial> quotient(SparsePolynomial p, const SparsePolynomial& q, Budget& budget) {
  SparsePolynomial result;
  while (!p.empty()) {
    if (p.back().first - p.front().first < q.back().first - q.front().first) return std::nullopt;
    result.emplace_back(p.front().first - q.front().first, p.front().second / q.front().second);
    p = merged(p, result.back().first, -result.back().second, q, budget);
  }
  return result;
}

std::string text(const SparsePolynomial& p) {
  std::string result;
  for (const auto& [e, c] : p) {
    result += result.empty() ? (cln::minusp(c) ? "-" : "") : (cln::minusp(c) ? " - " : " + ");
    if (e == 0 || cln::abs(c) != 1) result += to_string(cln::abs(c)) + (e == 0 ? "" : "*");
    if (e != 0) result += e == 1 ? "x" : e > 0 ? "x^" + to_string(e) : "x^(" + to_string(e) + ")";
  }
  return result.empty() ? "0" : result;
}

std::string text(const std::vector<SparsePolynomial>& factors) {
  std::string result;
  for (const SparsePolynomial& factor : factors) result += (result.empty() ? "(" : "*(") + text(factor) + ")";
  return result.empty() ? "1" : result;
}

} // namespace

SparseFraction monomial(const Integer& exponent, const Rational& coefficient) {
  return {{cln::zerop(coefficient) ? SparsePolynomial{} : SparsePolynomial{{exponent, coefficient}}}, {}};
}

SparseFraction sum_of_powers(std::vector<Integer> exponents) {
  std::sort(exponents.begin(), exponents.end());
  SparseFraction f = {{{}}, {}};
  for (const Integer& e : exponents) f.above[0].emplace_back(e, 1);
  return f;
}

SparseFraction sum(const SparseFraction& f, const SparseFraction& g, Budget& budget) {
  std::vector<SparsePolynomial> left = f.above;
  std::vector<SparsePolynomial> right = g.above;
  std::vector<SparsePolynomial> unshared = f.below;
  SparseFraction result = {{}, f.below};
  for (const SparsePolynomial& factor : g.below) {
    if (const auto shared = std::find(unshared.begin(), unshared.end(), factor); shared != unshared.end()) {
      unshared.erase(shared);
    } else {
      left.push_back(factor);
      result.below.push_back(factor);
    }
  }
  right.insert(right.end(), unshared.begin(), unshared.end());
  result.above = {merged(expanded(left, budget), 0, 1, expanded(right, budget), budget)};
  return result;
}

SparseFraction product(SparseFraction f, const SparseFraction& g) {
  f.above.insert(f.above.end(), g.above.begin(), g.above.end());
  f.below.insert(f.below.end(), g.below.begin(), g.below.end());
  return f;
}

SparseFraction reciprocal(const SparseFraction& f) {
  SparseFraction result = {f.below, {}};
  for (const SparsePolynomial& factor : f.above) {
    if (factor.empty()) throw undefined("division by zero");
    if (factor.size() == 1)
      result.above.push_back({{-factor[0].first, cln::recip(factor[0].second)}});
    else
      result.below.push_back(factor);
  }
  return result;
}

SparseFraction power(const SparseFraction& f, const Rational& exponent, Budget& budget) {
  const bool is_x_power = f.below.empty() && std::all_of(f.above.begin(), f.above.end(), [](const auto& p) {
                            return p.size() == 1 && cln::abs(p[0].second) == 1;
                          });
  const auto n = to_integer(exponent);
  if (!n) throw undefined("the exponent " + to_string(exponent) + " is not an integer");
  if (is_x_power) {
    const SparsePolynomial base = expanded(f.above, budget);
    return monomial(base[0].first * *n, cln::oddp(*n) ? base[0].second : Rational(1));
  }
  if (cln::abs(*n) > Integer(limits().power))
    throw out_of_reach("the power " + to_string(*n) + " of a function of x is above the limit of " +
                       std::to_string(limits().power));
  const SparseFraction base = cln::minusp(*n) ? reciprocal(f) : f;
  SparseFraction result;
  for (Integer i = 0; i < cln::abs(*n); ++i) {
    result = product(std::move(result), base);
    if (result.above.size() + result.below.size() > 4 * limits().power)
      throw out_of_reach("a function of x has too many factors");
  }
  return result;
}

bool equal(const SparseFraction& f, const SparseFraction& g, Budget& budget) {
  return sum(f, product(monomial(0, -1), g), budget).above[0].empty();
}

std::string to_string(const SparseFraction& f) {
  try {
    Budget budget(300'000'000);
    if (const auto p = quotient(expanded(f.above, budget), expanded(f.below, budget), budget))
      return text(*p);
  } catch (const Error&) { // too long to expand
  }
  return text(f.above) + "/(" + text(f.below) + ")";
}

} // namespace sylvester
