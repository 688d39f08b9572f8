// Theorem 5.2 of Liu and Xin. With x = e^t, each factor of a term is a known series:
//   x^e = Σ e^n t^n/n!,   1 - x^u = -t Σ u^(n+1) t^n/(n+1)!,   1/(1 - x^b) = -1/(bt) Σ B_n b^n t^n/n!,
// and the wanted coefficient is a convolution of these. A progression (1 - x^(bm))/(1 - x^b) has
// polynomial coefficients and no pole, so only unpaired factors cost a division.
#include "elliott/constant_term.hpp"

#include "algebra/limits.hpp"
#include "algebra/special_numbers.hpp"

#include <algorithm>

namespace sylvester {
namespace {

/// The first coefficients of a power series in t.
using Series = std::vector<Polynomial>;

Series exponential(const Polynomial& e, std::size_t size) {
  Series series = {1};
  for (std::size_t terms = 0; series.size() < size;
       terms += series.back().size() * (1 + series.size() / 30)) {
    if (terms > limits().terms)
      throw out_of_reach("a series to order " + std::to_string(size - 1) + " would pass the limit on terms");
    series.push_back(series.back() * (e / Integer(series.size())));
  }
  return series;
}

/// bt/(e^(bt) - 1)
Series todd(const Polynomial& b, std::size_t size) {
  Series series = exponential(b, size);
  for (unsigned n = 0; n < size; ++n) series[n] = series[n] * bernoulli(n);
  return series;
}

/// (e^(ut) - e^(vt))/t
Series difference_quotient(const Polynomial& u, const Polynomial& v, std::size_t size) {
  const Series upper = exponential(u, size + 1);
  const Series lower = exponential(v, size + 1);
  Series series;
  for (std::size_t n = 1; n <= size; ++n) series.push_back(upper[n] - lower[n]);
  return series;
}

Polynomial convolution(const Series& f, const Series& g, std::size_t n) {
  std::vector<Polynomial> products;
  for (std::size_t i = 0; i <= n; ++i)
    if (!f[i].is_zero() && !g[n - i].is_zero()) products.push_back(f[i] * g[n - i]);
  return total(std::move(products));
}

/// Refuses, before any of it is done, to form the coefficients of f·g from `first` on if that is too much.
void admit_convolutions(const Series& f, const Series& g, std::size_t first) {
  double pairs = 0;
  for (std::size_t n = first; n < f.size(); ++n)
    for (std::size_t i = 0; i <= n; ++i) pairs += static_cast<double>(f[i].size() * g[n - i].size());
  // The coefficients grow with the order.
  if (pairs * (1 + static_cast<double>(f.size()) / 30) > 40 * static_cast<double>(limits().terms))
    throw out_of_reach("a series to order " + std::to_string(f.size() - 1) +
                       " would pass the limit on terms");
}

Series operator*(const Series& f, const Series& g) {
  admit_convolutions(f, g, 0);
  Series product;
  for (std::size_t n = 0; n < f.size(); ++n) product.push_back(convolution(f, g, n));
  return product;
}

/// Σ x^(step·i) over start ≤ i < start + length: the coefficients are step^n times Faulhaber sums.
Series progression_series(const Progression& run, const Polynomial& start, std::size_t size) {
  Series series = difference_quotient(start + run.length, start, size) * todd(1, size);
  Polynomial step_power = 1;
  for (std::size_t n = 1; n < size; ++n) {
    step_power = step_power * run.step;
    series[n] = series[n] * step_power;
  }
  return series;
}

/// Writes the exponent as Σ start_i·step_i + rest with a short rest, and returns the starts. Moving x^e
/// into the progressions often leaves one convolution in place of two.
std::vector<Polynomial> absorb_exponent(Polynomial& exponent, std::vector<Progression>& runs) {
  std::stable_sort(runs.begin(), runs.end(),
                   [](const auto& p, const auto& q) { return p.step.size() > q.step.size(); });
  std::vector<Polynomial> starts;
  Polynomial rest = exponent;
  for (const Progression& run : runs) {
    auto [start, remainder] = divide(rest, run.step);
    starts.push_back(std::move(start));
    rest = std::move(remainder);
  }
  if (rest.size() >= exponent.size()) return std::vector<Polynomial>(runs.size());
  exponent = rest;
  return starts;
}

int pole_order(const ElliottTerm& term) {
  return static_cast<int>(term.below.size()) - static_cast<int>(term.above.size());
}

/// The series whose product is t^order·term(e^t), up to the coefficient and the sign and Π b.
std::vector<Series> factor_series(ElliottTerm& term, std::size_t size) {
  std::vector<Progression> runs = extract_progressions(term);
  const std::vector<Polynomial> starts = absorb_exponent(term.exponent, runs);
  std::vector<Series> series;
  for (std::size_t i = 0; i < runs.size(); ++i)
    series.push_back(progression_series(runs[i], starts[i], size));
  for (const Polynomial& b : term.below) series.push_back(todd(b, size));
  for (const Polynomial& u : term.above) series.push_back(difference_quotient(u, 0, size));
  if (!term.exponent.is_zero()) series.push_back(exponential(term.exponent, size));
  while (series.size() < 2) series.push_back(exponential(0, size));
  // The largest goes last, where only the wanted coefficients are formed.
  const auto weight = [](const Series& s) {
    return s.back().size() + s[s.size() - std::min<std::size_t>(2, s.size())].size();
  };
  std::stable_sort(series.begin(), series.end(),
                   [&](const Series& f, const Series& g) { return weight(f) < weight(g); });
  return series;
}

} // namespace

std::vector<RationalFunction> laurent_coefficients(const ElliottSum& f, int first, int last) {
  const auto count = static_cast<std::size_t>(last - first) + 1;
  std::map<Polynomial, std::vector<std::vector<Polynomial>>> by_denominator;
  for (ElliottTerm term : f) {
    const int order = pole_order(term);
    if (last + order < 0) continue;
    const std::vector<Series> series = factor_series(term, static_cast<std::size_t>(last + order) + 1);
    Series head = series[0];
    for (std::size_t i = 1; i + 1 < series.size(); ++i) head = head * series[i];

    admit_convolutions(head, series.back(), static_cast<std::size_t>(std::max(first + order, 0)));
    Polynomial denominator = term.coefficient.denominator();
    for (const Polynomial& b : term.below) denominator = denominator * b;
    const Polynomial scale =
        term.coefficient.numerator() / (denominator.content() * (order % 2 == 0 ? 1 : -1));
    for (Polynomial& c : head) c = c * scale;
    auto& summands = by_denominator.try_emplace(denominator.primitive(), count).first->second;
    for (int n = std::max(first, -order); n <= last; ++n)
      summands[static_cast<std::size_t>(n - first)].push_back(
          convolution(head, series.back(), static_cast<std::size_t>(n) + static_cast<std::size_t>(order)));
  }
  std::vector<RationalFunction> coefficients(count);
  for (auto& [denominator, summands] : by_denominator)
    for (std::size_t n = 0; n < count; ++n)
      coefficients[n] = coefficients[n] + RationalFunction(total(std::move(summands[n])), denominator);
  return coefficients;
}

std::optional<Pole> surviving_pole(const ElliottSum& f) {
  int highest = 0;
  for (const ElliottTerm& term : f) highest = std::max(highest, pole_order(term));
  if (highest == 0) return std::nullopt;
  // The leading coefficient alone is cheap, and settles most sums that do have a pole.
  for (const int last : {-highest, -1}) {
    int order = highest;
    for (const RationalFunction& coefficient : laurent_coefficients(f, -highest, last)) {
      if (!coefficient.is_zero()) return Pole{order, coefficient};
      --order;
    }
  }
  return std::nullopt;
}

RationalFunction constant_term(const ElliottSum& f, unsigned power) {
  const auto n = static_cast<int>(power);
  return laurent_coefficients(ElliottSum{{Rational(factorial(power))}} * f, n, n)[0];
}

std::vector<RationalFunction> power_sums(const ElliottSum& f, unsigned max_power) {
  std::vector<RationalFunction> sums = laurent_coefficients(f, 0, static_cast<int>(max_power));
  for (unsigned p = 2; p <= max_power; ++p) sums[p] = sums[p] * Rational(factorial(p));
  return sums;
}

unsigned admitted_power(const Integer& power) {
  if (power > Integer(limits().power))
    throw out_of_reach("the power " + to_string(power) + " is above the limit of " +
                       std::to_string(limits().power));
  return cln::cl_I_to_uint(power);
}

} // namespace sylvester
