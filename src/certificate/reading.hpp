// Formulas and conditions on a whole cell at once. On a cell that is fine enough, floors, mod, (-1)^n and
// case tables are polynomials; on any other, the reading stops and records what was in doubt.
#pragma once

#include "algebra/rational_function.hpp"
#include "certificate/cell.hpp"

namespace sylvester {

/// `yes` and `no` hold throughout the cell. With any of the three, the condition is defined throughout.
enum class Truth { no, maybe, yes };
constexpr Truth operator!(Truth t) { return static_cast<Truth>(2 - static_cast<int>(t)); }

/// A polynomial in the variables of the cell, and what about it was not the same throughout.
struct Doubt {
  enum class Kind { sign, floor, integer, value, common_factor };
  Kind kind;
  Polynomial p;
};

/// A formula has no single form on the cell, or a step of a proof does not hold throughout it.
struct Unsettled {
  std::string why;
  bool hopeless = false; ///< no finer cell would help, short of a point
};

/// The largest of some rational functions of the parameters, of which there is at least one.
using Maximum = std::vector<RationalFunction>;

/// Its functions throw Unsettled, or Fault::undefined at a formula that has no value anywhere in the cell.
class Reading {
public:
  using Quantities = std::function<Maximum(const Expr& quantity, const std::vector<Polynomial>& list)>;

  /// The family, the cell and the budget must outlive the reading.
  Reading(const Family& family, const Cell& cell, Budget& budget, Quantities quantities = {})
      : family_(family), cell_(cell), budget_(budget), quantities_(std::move(quantities)) {}

  Maximum value(const Expr& e);
  Polynomial polynomial(const Expr& e);
  std::vector<Polynomial> polynomials(const Expr& list);
  Truth holds(const Expr& condition);

  /// Whether the hypotheses hold, and A is a list of positive integers with gcd 1. From here on, the
  /// inequalities among the hypotheses are taken for granted.
  Truth allowed();
  /// The lines whose guards may hold somewhere in the cell.
  std::vector<const Case*> open_lines(const std::vector<const Case*>& lines);
  /// Whether the statement holds where the guard does.
  Truth holds(const Case& line);

  /// Takes for granted that p, a polynomial in the variables, is at least 0.
  void suppose(const Polynomial& p) { facts_.push_back(p); }
  Truth non_negative(const RationalFunction& f);
  Truth is_integer(const Polynomial& p);
  Truth positive_integers(const std::vector<Polynomial>& list);
  /// For integers.
  Truth coprime(const std::vector<Polynomial>& list);
  Polynomial floor(const RationalFunction& f);
  /// Without the candidates that are shown never to exceed the others.
  Maximum pruned(Maximum m);

  const Cell& cell() const { return cell_; }
  Budget& budget() const { return budget_; }
  std::vector<Doubt> doubts;

private:
  RationalFunction single(const Expr& e) { return single(value(e)); }
  RationalFunction single(const Maximum& m);
  Integer constant(const Expr& e);
  Maximum compound(const Expr& e);
  Maximum times(Maximum m, Maximum n);
  RationalFunction inverse(const RationalFunction& f);
  RationalFunction modulo(const RationalFunction& x, RationalFunction m);
  RationalFunction raised(const RationalFunction& base, const RationalFunction& exponent);
  RationalFunction function(const Expr& e);
  void gather(const Expr& e, std::vector<Maximum>& items);
  bool unfold(const Expr& e, const std::function<void(const Expr&)>& visit);
  void each(const Expr& binder, const std::function<void()>& visit);

  static bool sure(Truth t);
  Truth compared(const Expr& e);
  Truth at_most(const Maximum& m, const Maximum& n);
  Truth is_zero(const RationalFunction& f);
  Truth divides(const RationalFunction& m, const RationalFunction& x);
  Polynomial sign_of(const RationalFunction& f) const;
  bool shown_non_negative(const Polynomial& p);
  bool shown_negative(const Polynomial& p);
  bool dominated(const RationalFunction& f, const Maximum& m);
  void assume(const Expr& condition);

  const Family& family_;
  const Cell& cell_;
  Budget& budget_;
  Quantities quantities_;
  std::map<std::string, Maximum> locals_;
  std::map<std::string, Maximum> lets_;
  std::vector<Polynomial> facts_; ///< in the variables; each is at least 0 at the points that matter
  std::size_t depth_ = 0;
};

} // namespace sylvester
