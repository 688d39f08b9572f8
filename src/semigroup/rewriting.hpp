// Lattice vectors as rules v⁺ → v⁻, which lead down the order of the staircase: by b·x, then
// lexicographically.
#pragma once

#include "semigroup/lattice.hpp"
#include "semigroup/monomial_ideal.hpp"

namespace sylvester {

/// No rule's head v⁺ divides another's.
class RewritingSystem {
public:
  explicit RewritingSystem(std::size_t variables) : heads_(variables) {}

  const std::vector<LatticeVector>& rules() const { return rules_; }
  /// The generator at each position is the head of the rule there.
  const MonomialIdeal& heads() const { return heads_; }

  /// Rewrites x ≥ 0 until no rule applies. Its last entry is not an exponent: it falls by each c that is
  /// used.
  void normalise(LatticeVector& x, Budget& budget);
  /// Normalises both sides of v and orients it. Says whether anything is left of it.
  bool reduce(LatticeVector& v, Budget& budget);
  /// Appends a reduced vector, and takes out the rules that it makes reducible.
  std::vector<LatticeVector> add(LatticeVector v, Budget& budget);

private:
  std::vector<LatticeVector> rules_;
  MonomialIdeal heads_;
};

/// v - times·w.
LatticeVector minus_multiple(LatticeVector v, const Integer& times, const LatticeVector& w);
/// The work of one such step on vectors the size of v.
std::uint64_t step_cost(const LatticeVector& v);

} // namespace sylvester
