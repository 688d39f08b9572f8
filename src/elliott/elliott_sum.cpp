#include "elliott/elliott_sum.hpp"

#include "algebra/limits.hpp"

#include <algorithm>

namespace sylvester {
namespace {

/// Sorts the factors and cancels those that stand both above and below.
void cancel(ElliottTerm& term) {
  std::sort(term.above.begin(), term.above.end());
  std::sort(term.below.begin(), term.below.end());
  std::vector<Polynomial> above;
  std::vector<Polynomial> below;
  std::set_difference(term.above.begin(), term.above.end(), term.below.begin(), term.below.end(),
                      std::back_inserter(above));
  std::set_difference(term.below.begin(), term.below.end(), term.above.begin(), term.above.end(),
                      std::back_inserter(below));
  term.above = std::move(above);
  term.below = std::move(below);
}

ElliottSum like_terms_joined(const ElliottSum& sum) {
  ElliottSum joined;
  std::map<std::tuple<Polynomial, std::vector<Polynomial>, std::vector<Polynomial>>, std::size_t> places;
  for (ElliottTerm term : sum) {
    if (std::count(term.above.begin(), term.above.end(), Polynomial(0)) > 0) continue;
    cancel(term);
    const auto [place, fresh] = places.try_emplace({term.exponent, term.above, term.below}, joined.size());
    if (fresh)
      joined.push_back(std::move(term));
    else
      joined[place->second].coefficient = joined[place->second].coefficient + term.coefficient;
  }
  std::erase_if(joined, [](const ElliottTerm& term) { return term.coefficient.is_zero(); });
  return joined;
}

void admit_terms(std::size_t count) {
  // A term with its polynomials takes as much room as some twenty terms of one polynomial.
  if (count > limits().terms / 20)
    throw out_of_reach("an Elliott sum has more than " + std::to_string(limits().terms / 20) + " terms");
}

} // namespace

std::vector<Progression> extract_progressions(ElliottTerm& term) {
  std::vector<Progression> found;
  for (;;) {
    // The simplest length first: with 1 - x^(dk) and 1 - x^d above, 1 - x^d goes to the second.
    std::optional<Progression> best;
    for (const Polynomial& b : term.below)
      for (const Polynomial& u : term.above)
        if (const auto length = exact_quotient(u, b))
          if (!best || std::pair(length->degree(), length->size()) <
                           std::pair(best->length.degree(), best->length.size()))
            best = {b, *length};
    if (!best) return found;
    term.below.erase(std::find(term.below.begin(), term.below.end(), best->step));
    term.above.erase(std::find(term.above.begin(), term.above.end(), best->step * best->length));
    found.push_back(*best);
  }
}

ElliottSum collected(const ElliottSum& sum) {
  ElliottSum terms = like_terms_joined(sum);
  if (terms.size() != 2 || !terms[0].is_monomial() || !terms[1].is_monomial() ||
      !(terms[0].coefficient + terms[1].coefficient).is_zero())
    return terms;
  const Polynomial step = terms[1].exponent - terms[0].exponent;
  const bool rising = cln::plusp(step.content());
  ElliottTerm binomial = terms[rising ? 0 : 1];
  binomial.above = {rising ? step : -step};
  return {binomial};
}

ElliottSum operator*(const ElliottSum& f, const ElliottSum& g) {
  admit_terms(f.size() * g.size());
  ElliottSum product;
  for (const ElliottTerm& p : f)
    for (const ElliottTerm& q : g) {
      ElliottTerm term = {p.coefficient * q.coefficient, p.exponent + q.exponent, p.above, p.below};
      term.above.insert(term.above.end(), q.above.begin(), q.above.end());
      term.below.insert(term.below.end(), q.below.begin(), q.below.end());
      if (std::max(term.above.size(), term.below.size()) > limits().power)
        throw out_of_reach("an Elliott term has more than " + std::to_string(limits().power) + " factors");
      product.push_back(std::move(term));
    }
  return like_terms_joined(product);
}

std::optional<ElliottTerm> reciprocal(const ElliottSum& f) {
  if (f.empty()) throw undefined("division by zero");
  const RationalFunction inverse = RationalFunction(1) / f[0].coefficient;
  if (f.size() == 1) return ElliottTerm{inverse, -f[0].exponent, f[0].below, f[0].above};
  // A progression written out, such as 1 + x^b.
  const Polynomial step = f[1].exponent - f[0].exponent;
  Polynomial reach = 0;
  for (const ElliottTerm& term : f) {
    if (!term.is_monomial() || term.coefficient != f[0].coefficient || term.exponent != f[0].exponent + reach)
      return std::nullopt;
    reach = reach + step;
  }
  return ElliottTerm{inverse, -f[0].exponent, {step}, {reach}};
}

ElliottSum with_monomial_numerators(const ElliottSum& f) {
  ElliottSum result;
  for (const ElliottTerm& term : f) {
    ElliottSum expanded = {{term.coefficient, term.exponent, {}, term.below}};
    for (const Polynomial& u : term.above) expanded = expanded * ElliottSum{{1, 0}, {-1, u}};
    result.insert(result.end(), expanded.begin(), expanded.end());
    admit_terms(result.size());
  }
  return like_terms_joined(result);
}

ElliottTerm substituted(ElliottTerm term, const std::string& name, const Polynomial& value) {
  term.coefficient = term.coefficient.substituted(name, value);
  term.exponent = term.exponent.substituted(name, value);
  for (Polynomial& u : term.above) u = u.substituted(name, value);
  for (Polynomial& b : term.below) b = b.substituted(name, value);
  return term;
}

} // namespace sylvester
