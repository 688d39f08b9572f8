// The sum is (x d/dx)^μ of the gap polynomial at x = λ (Liu and Xin, Theorem 5.4, corrected). Where no
// λ^b is 1 that is a substitution. At a root of unity each b with λ^b = 1 brings a pole, so there is one
// constant term for each way in which the exponents b can lie modulo the order of λ.
#include "derive/weighted.hpp"

#include "elliott/statistics.hpp"
#include "language/evaluator.hpp"

#include <algorithm>

namespace sylvester {
namespace {

using Residues = std::map<std::string, Rational>;

/// Gaussian rationals as polynomials in a variable for sqrt(-1).
class Gaussian {
public:
  explicit Gaussian(Symbols& symbols) : i_(symbols.opaque(Expr(Op::sqrt, {-1}))) {}
  Polynomial of(const Number& z) const { return i_ * imaginary_part(z) + real_part(z); }
  RationalFunction reduced(const RationalFunction& f) const {
    return {divide(f.numerator(), i_ * i_ + 1).second, f.denominator()};
  }

private:
  Polynomial i_;
};

std::optional<Integer> residue(const Polynomial& p, const Residues& at, const Integer& order) {
  if (!p.has_integer_coefficients() ||
      std::ranges::any_of(p.variables(), [&](const auto& v) { return !at.contains(v); }))
    return std::nullopt;
  return cln::mod(cln::numerator(p.at([&](const std::string& v) { return at.at(v); })), order);
}

/// Whether a hypothesis gcd(...) = 1 rules out these residues.
bool breaks_coprimality(const Residues& at, Symbols& symbols) {
  return std::ranges::any_of(conjuncts(all_of(symbols.family().hypotheses)), [&](const Expr& h) {
    return h.is(Op::equal) && h[0].is(Op::gcd) && h[1].is_number(1) &&
           std::ranges::all_of(h[0].args(), [&](const Expr& e) {
             return residue(symbols.polynomial(e), at, 2) == Integer(0);
           });
  });
}

/// The classes of the variables modulo the order, grouped by the residues that they give the exponents.
std::map<std::vector<Integer>, std::vector<Residues>>
residue_classes(const std::set<Polynomial>& exponents, const Integer& order, Symbols& symbols) {
  std::vector<Residues> all = {{}};
  for (const Polynomial& b : exponents) {
    if (!b.has_integer_coefficients() || !symbols.has_integer_variables(b))
      throw out_of_reach("a root of unity as λ needs denominators 1 - x^b with integer coefficients in b");
    for (const std::string& v : b.variables()) {
      if (all[0].contains(v)) continue;
      if (all.size() > 4096) throw out_of_reach("this λ gives too many residue classes");
      std::vector<Residues> next;
      for (Residues known : all)
        for (Integer r = 0; r < order; ++r) {
          known[v] = r;
          next.push_back(known);
        }
      all = std::move(next);
    }
  }
  std::map<std::vector<Integer>, std::vector<Residues>> classes;
  for (const Residues& at : all) {
    std::vector<Integer> signature;
    for (const Polynomial& b : exponents) signature.push_back(residue(b, at, order).value_or(0));
    if (!breaks_coprimality(at, symbols)) classes[signature].push_back(at);
  }
  if (classes.empty() || classes.size() > 256)
    throw out_of_reach("this λ gives no residue class, or too many");
  return classes;
}

Expr at_root_of_unity(const ElliottSum& gaps, const std::set<Polynomial>& exponents, unsigned mu,
                      const Expr& lambda, const Number& root, Symbols& symbols) {
  const Integer order = root == -1 ? 2 : 4;
  const Gaussian gaussian(symbols);
  Shortener shortener(symbols);
  const auto classes = residue_classes(exponents, order, symbols);
  Expr table = no_value();
  for (auto entry = classes.rbegin(); entry != classes.rend(); ++entry) {
    const std::vector<Residues>& members = entry->second;
    Weight weight;
    weight.power = [&](const Polynomial& e) {
      Polynomial small = e;
      if (e.has_integer_coefficients() && symbols.has_integer_variables(e)) {
        // In this class each denominator's exponent may be replaced by its residue.
        small = reduced_modulo(e, order);
        for (const Polynomial& b : exponents) {
          if (b.constant()) continue;
          const auto [quotient, rest] = divide(e, b - residue(b, members[0], order).value_or(0));
          if (quotient.has_integer_coefficients() && reduced_modulo(rest, order).size() < small.size())
            small = reduced_modulo(rest, order);
        }
      }
      const auto r = residue(small, members[0], order);
      if (r &&
          std::ranges::all_of(members, [&](const Residues& at) { return residue(small, at, order) == r; }))
        return gaussian.of(cln::expt(root, *r));
      const Integer shift = cln::floor1(constant_part(small));
      return symbols.opaque(power(lambda, shortener.formula(small - shift))) *
             gaussian.of(cln::expt(root, shift));
    };
    weight.geometric = [&](const Polynomial& b) {
      const Number y = cln::expt(root, residue(b, members[0], order).value_or(0));
      return y == 1 ? std::nullopt : std::optional(gaussian.of(cln::recip(1 - y)));
    };
    RationalFunction sum;
    for (const ElliottTerm& term : gaps)
      sum = sum + gaussian.reduced(weighted_constant_term(term, mu, weight));
    const Expr value = shortener.formula(sum);

    std::vector<Expr> conditions;
    auto r = entry->first.begin();
    for (const Polynomial& b : exponents) {
      const Integer mine = *r++;
      const auto place = static_cast<std::size_t>(r - entry->first.begin()) - 1;
      if (std::ranges::all_of(classes, [&](const auto& other) { return other.first[place] == mine; }))
        continue;
      const Expr e = shortener.formula(b);
      conditions.push_back(order == 2 ? Expr(mine == 0 ? Op::even : Op::odd, {e})
                                      : Expr(Op::congruent, {e, mine, order}));
    }
    table = conditions.empty() ? value : Expr(Op::if_else, {all_of(conditions), value, table});
  }
  return table;
}

} // namespace

WeightedForm weighted_form(const ElliottSum& f, const Polynomial& a, unsigned mu, const Expr& lambda,
                           Symbols& symbols) {
  const ElliottSum gaps = gap_polynomial(f, a);
  std::set<Polynomial> exponents;
  for (const ElliottTerm& term : gaps) exponents.insert(term.below.begin(), term.below.end());
  std::optional<Number> number;
  if (free_names(lambda).empty()) number = evaluate(lambda).number();
  if (number && (*number == -1 || *number * *number == -1))
    return {at_root_of_unity(gaps, exponents, mu, lambda, *number, symbols)};
  if (number && cln::zerop(*number)) return {0};

  const Gaussian gaussian(symbols);
  Shortener shortener(symbols);
  const auto raised = [&](const Polynomial& e) { return power(lambda, shortener.formula(e)); };
  const auto numeric = [&](const Polynomial& e) {
    return number && e.constant() && cln::abs(e.content()) <= 64;
  };
  Weight weight;
  weight.power = [&](const Polynomial& e) {
    return e.is_zero()  ? 1
           : numeric(e) ? gaussian.of(evaluate(raised(e)).number())
                        : symbols.opaque(raised(e));
  };
  weight.geometric = [&](const Polynomial& b) {
    const Expr w = Expr(1) / (Expr(1) - raised(b));
    return numeric(b) ? gaussian.of(evaluate(w).number()) : symbols.opaque(w);
  };
  std::vector<Expr> terms;
  for (const ElliottTerm& term : gaps)
    terms.push_back(shortener.formula(gaussian.reduced(weighted_constant_term(term, mu, weight))));
  std::vector<Expr> conditions;
  if (!number) {
    conditions.push_back(Expr(Op::unequal, {lambda, 0}));
    for (const Polynomial& b : exponents) conditions.push_back(Expr(Op::unequal, {raised(b), 1}));
  }
  return {sum_of(terms), all_of(conditions)};
}

} // namespace sylvester
