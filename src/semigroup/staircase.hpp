// The Apéry set of A = (a, b_1, ..., b_k) for generators of any size.
//
// Order ℕ^k by b·x, and break ties lexicographically: the vector that is larger at the first difference comes
// later (but see Ties). The least x in each class of b·x modulo a gives N_r = b·x. These a vectors form a
// staircase: they are the standard monomials of the Gröbner basis of the lattice {v : b·v ≡ 0 (mod a)}.
#pragma once

#include "semigroup/apery_set.hpp"
#include "semigroup/rewriting.hpp"

namespace sylvester {

/// (x_1, ..., x_k).
using Exponents = std::vector<Integer>;

/// from → to: `to` is in the staircase and in the class of `from`, and they share no variable.
struct Rule {
  Exponents from, to;
};

/// low ≤ x < high in each coordinate. It is never empty.
struct StairBox {
  Exponents low, high;
};

class Staircase final : public AperySet {
public:
  /// The generators are positive, with no common factor (else Fault::undefined); any may be redundant, and a
  /// need not be the least. The search charges as it goes, and throws Fault::out_of_reach past the budget.
  Staircase(const std::vector<Integer>& generators, Budget& budget, Ties ties = Ties::lexicographic);
  ~Staircase() override;

  /// The reduced Gröbner basis, in lexicographic order of `from`.
  std::vector<Rule> rules(Budget& budget);
  /// The maximal vectors of the staircase, in lexicographic order.
  std::vector<Exponents> corners(Budget& budget) const;
  /// Disjoint boxes whose union is the staircase.
  std::vector<StairBox> boxes(Budget& budget) const;

  std::string_view method() const override { return "staircase"; }
  Integer largest(Budget& budget) override;
  Integer least(const Integer& r, Budget& budget) override;
  std::vector<Integer> elements(Budget& budget) override;
  Moments moments(const Number& lambda, std::size_t count, Budget& budget) override;
  std::vector<Integer> maximal(Budget& budget) override;
  Exponents coordinates(const Integer& r, Budget& budget) override;

private:
  struct State;
  std::unique_ptr<State> state_;
};

} // namespace sylvester
