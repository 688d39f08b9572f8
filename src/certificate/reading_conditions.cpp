// The truth of conditions on a cell. Everything comes down to the sign of a polynomial in its variables.
#include "certificate/reading.hpp"

#include <algorithm>

namespace sylvester {
namespace {

Truth truth(bool holds) { return holds ? Truth::yes : Truth::no; }

/// The m > 0 for which p - m·q lacks a term that both have.
std::vector<Rational> cancelling_multiples(const Polynomial& p, const Polynomial& q) {
  const auto terms = q.terms();
  const std::map<Monomial, Rational> of_q(terms.begin(), terms.end());
  std::vector<Rational> multiples;
  for (const auto& [monomial, c] : p.terms())
    if (const auto same = of_q.find(monomial); same != of_q.end() && cln::plusp(c / same->second) &&
                                               std::ranges::count(multiples, c / same->second) == 0)
      multiples.push_back(c / same->second);
  return multiples;
}

} // namespace

bool Reading::sure(Truth t) {
  if (t == Truth::maybe) throw Unsettled{"a condition is not the same throughout"};
  return t == Truth::yes;
}

/// A polynomial in the variables, with integer coefficients and the sign of f.
Polynomial Reading::sign_of(const RationalFunction& f) const {
  budget_.spend(1000 + 500 * f.numerator().size() * (1 + f.numerator().degree()));
  const Polynomial p = cell_.local(f.is_polynomial() ? f.numerator() : f.numerator() * f.denominator());
  return p.is_zero() ? p : p / cln::abs(p.content());
}

bool Reading::shown_non_negative(const Polynomial& p) {
  if (cell_.is_non_negative(p, budget_)) return true;
  for (const Polynomial& fact : facts_) {
    if (const auto q = exact_quotient(p, fact); q && cell_.is_non_negative(*q, budget_)) return true;
    for (const Rational& m : cancelling_multiples(p, fact))
      if (cell_.is_non_negative(p - fact * m, budget_)) return true;
  }
  return false;
}

bool Reading::shown_negative(const Polynomial& p) { return shown_non_negative(-p - 1); }

Truth Reading::non_negative(const RationalFunction& f) {
  if (const auto c = f.constant()) return truth(!cln::minusp(*c));
  const Polynomial p = sign_of(f);
  if (shown_non_negative(p)) return Truth::yes;
  if (shown_negative(p)) return Truth::no;
  doubts.push_back({Doubt::Kind::sign, p});
  return Truth::maybe;
}

Truth Reading::is_zero(const RationalFunction& f) {
  if (const auto c = f.constant()) return truth(cln::zerop(*c));
  const Polynomial p = sign_of(f.numerator());
  if (const auto c = p.constant()) return truth(cln::zerop(*c));
  if (const Rational c = at_origin(p); !to_integer(c / (p - c).content())) return Truth::no;
  if (shown_negative(p) || shown_negative(-p)) return Truth::no;
  doubts.push_back({Doubt::Kind::sign, p});
  doubts.push_back({Doubt::Kind::sign, -p});
  return Truth::maybe;
}

Truth Reading::is_integer(const Polynomial& p) {
  const Polynomial q = cell_.local(p);
  budget_.spend(1000 + 1000 * q.size() * q.size());
  if (const Rational start = at_origin(q); is_integer_valued(q - start))
    return truth(to_integer(start).has_value());
  doubts.push_back({Doubt::Kind::integer, q});
  return Truth::maybe;
}

Truth Reading::divides(const RationalFunction& m, const RationalFunction& x) {
  // x/m is no integer if its constant term has a denominator that the other terms lack.
  if (!m.is_zero() && m.constant() && x.is_polynomial()) {
    const Polynomial q = cell_.local(x.numerator()) / m.numerator().content();
    const Rational start = at_origin(q);
    if (!to_integer(start * cln::denominator((q - start).content()))) return Truth::no;
  }
  return is_zero(m.is_zero() ? x : modulo(x, m));
}

Truth Reading::positive_integers(const std::vector<Polynomial>& list) {
  Truth all = truth(!list.empty());
  for (const Polynomial& p : list) all = std::min({all, is_integer(p), non_negative(p - 1)});
  return all;
}

Truth Reading::coprime(const std::vector<Polynomial>& list) {
  Integer common = 0;
  Integer of_constants = 0;
  bool varies = false;
  for (const Polynomial& p : list) {
    const Polynomial q = cell_.local(p);
    common = cln::gcd(common, cln::numerator(fixed_divisor(q)));
    if (q.constant()) of_constants = cln::gcd(of_constants, cln::numerator(q.content()));
    varies = varies || !q.constant();
  }
  if (common != 1 || !varies || of_constants == 1) return truth(common == 1);
  if (!cln::zerop(of_constants))
    for (const Polynomial& p : list)
      doubts.push_back({Doubt::Kind::common_factor, cell_.local(p) / of_constants});
  return Truth::maybe;
}

/// Whether f is shown never to exceed the maximum: by one candidate, or by a second where the first fails.
bool Reading::dominated(const RationalFunction& f, const Maximum& m) {
  std::vector<Polynomial> gains;
  for (const RationalFunction& g : m) {
    gains.push_back(sign_of(g - f));
    if (shown_non_negative(gains.back())) return true;
  }
  for (std::size_t i = 0; i < gains.size() && gains.size() < 12; ++i)
    for (std::size_t j = 0; j < i; ++j)
      for (const Rational& weight : cancelling_multiples(gains[i], -gains[j]))
        if (shown_non_negative(gains[i] + gains[j] * weight)) return true;
  return false;
}

Maximum Reading::pruned(Maximum m) {
  if (m.size() == 1) return m;
  Maximum kept;
  const auto exceeds = [&](const RationalFunction& f, const RationalFunction& g) {
    const RationalFunction gain = f - g;
    return gain.constant() ? non_negative(gain) == Truth::yes : shown_non_negative(sign_of(gain));
  };
  for (const RationalFunction& f : m) {
    if (std::ranges::any_of(kept, [&](const auto& g) { return exceeds(g, f); })) continue;
    std::erase_if(kept, [&](const auto& g) { return exceeds(f, g); });
    kept.push_back(f);
  }
  for (std::size_t i = kept.size(); kept.size() > 2 && i-- > 0;) {
    m = kept;
    m.erase(m.begin() + static_cast<std::ptrdiff_t>(i));
    if (dominated(kept[i], m)) kept = m;
  }
  return kept;
}

Truth Reading::at_most(const Maximum& m, const Maximum& n) {
  Truth all = Truth::yes;
  for (const RationalFunction& f : m) {
    if (n.size() > 1 && dominated(f, n)) continue;
    Truth some = Truth::no;
    for (const RationalFunction& g : n) some = std::max(some, non_negative(g - f));
    all = std::min(all, some);
  }
  return all;
}

Truth Reading::compared(const Expr& e) {
  if ((e.is(Op::equal) || e.is(Op::unequal)) && e[0].is(Op::gcd) && e[1].is_number(1)) {
    const std::vector<Polynomial> list = polynomials(Expr(Op::list, e[0].args()));
    for (const Polynomial& p : list)
      if (!sure(is_integer(p))) throw undefined("a gcd is taken of a fraction");
    return e.is(Op::equal) ? coprime(list) : !coprime(list);
  }
  const Maximum left = value(e[0]);
  const Maximum right = value(e[1]);
  if (e.is(Op::less_equal)) return at_most(left, right);
  if (e.is(Op::greater)) return !at_most(left, right);
  if (e.is(Op::greater_equal)) return at_most(right, left);
  if (e.is(Op::less)) return !at_most(right, left);
  const Truth equal = left.size() == 1 && right.size() == 1
                          ? is_zero(left[0] - right[0])
                          : std::min({at_most(left, right), at_most(right, left)});
  return e.is(Op::equal) ? equal : !equal;
}

Truth Reading::holds(const Expr& condition) {
  const Expr& e = condition;
  const std::size_t earlier = doubts.size();
  Truth t = Truth::yes;
  if (e.is(Op::all) || e.is(Op::any)) {
    for (std::size_t i = 0; i < e.args().size() && t != Truth::no; ++i)
      t = std::min(t, e.is(Op::all) ? holds(e[i]) : !holds(e[i]));
    if (e.is(Op::any)) t = !t;
  } else if (e.is(Op::negation)) {
    t = !holds(e[0]);
  } else if (is_comparison(e.op())) {
    t = compared(e);
  } else if (e.is(Op::congruent)) {
    t = divides(single(e[2]), single(e[0]) - single(e[1]));
  } else if (e.is(Op::divides)) {
    t = divides(single(e[0]), single(e[1]));
  } else if (e.is(Op::even) || e.is(Op::odd)) {
    t = divides(2, single(e[0]) + (e.is(Op::odd) ? 1 : 0));
  } else if (!unfold(e, [&](const Expr& body) { t = holds(body); })) {
    t = !is_zero(single(e));
  }
  if (t != Truth::maybe) doubts.resize(earlier);
  return t;
}

void Reading::assume(const Expr& condition) {
  for (const Expr& c : conjuncts(condition)) {
    if (c.op() < Op::less || c.op() > Op::greater_equal) continue;
    const Maximum left = value(c[0]);
    const Maximum right = value(c[1]);
    if (left.size() + right.size() > 2) continue;
    const Polynomial p = sign_of(c.op() < Op::greater ? right[0] - left[0] : left[0] - right[0]);
    if (p.variables().size() > 1) suppose(c.is(Op::less) || c.is(Op::greater) ? p - 1 : p);
  }
}

Truth Reading::allowed() {
  Truth all = Truth::yes;
  // A hypothesis that cannot be read is dropped, which only adds points. One with no value does not hold.
  const auto take = [&](const std::function<Truth()>& read) {
    try {
      if (all != Truth::no) all = std::min(all, read());
    } catch (const Unsettled&) {
      all = Truth::maybe;
    } catch (const Error& error) {
      if (error.fault() != Fault::undefined) throw;
      all = cell_.variables().empty() ? Truth::no : Truth::maybe;
    }
  };
  for (const Expr& hypothesis : conjuncts(all_of(family_.hypotheses)))
    take([&] {
      const Truth t = holds(hypothesis);
      if (t == Truth::maybe) assume(hypothesis);
      return t;
    });
  if (family_.generators)
    take([&] {
      const std::vector<Polynomial> list = polynomials(Expr::named("A"));
      const Truth positive = positive_integers(list);
      return positive == Truth::yes ? coprime(list) : positive;
    });
  return all;
}

std::vector<const Case*> Reading::open_lines(const std::vector<const Case*>& lines) {
  std::vector<const Case*> open;
  for (const Case* line : lines) {
    try {
      if (holds(line->guard) == Truth::no) continue;
    } catch (const Unsettled&) { // a guard that cannot be read stays open
    } catch (const Error& error) {
      if (error.fault() != Fault::undefined) throw;
    }
    open.push_back(line);
  }
  return open;
}

Truth Reading::holds(const Case& line) {
  const Truth applies = holds(line.guard);
  if (applies == Truth::no) return Truth::yes;
  // A reading of its own, so that what rests on the guard goes no further.
  Reading guarded(family_, cell_, budget_, quantities_);
  guarded.facts_ = facts_;
  const auto keep_doubts = [&] { doubts.insert(doubts.end(), guarded.doubts.begin(), guarded.doubts.end()); };
  try {
    if (applies == Truth::maybe) guarded.assume(line.guard);
    const Truth t = guarded.holds(line.statement);
    keep_doubts();
    return std::max(t, !applies);
  } catch (const Unsettled&) {
    keep_doubts();
    throw;
  }
}

} // namespace sylvester
