// The lattice {v : b·v ≡ 0 (mod a)} of A = (a, b_1, ..., b_k), which has index a in ℤ^k.
#pragma once

#include "algebra/limits.hpp"
#include "algebra/number.hpp"

#include <vector>

namespace sylvester {

/// (v_1, ..., v_k, c) with b·v = ca. The last entry orients a vector without a long product.
using LatticeVector = std::vector<Integer>;

class Lattice {
public:
  /// The generators are positive, with no common factor.
  Lattice(std::vector<Integer> generators, Budget& budget);

  const std::vector<Integer>& generators() const { return generators_; }
  std::size_t rank() const { return generators_.size() - 1; }
  /// LLL-reduced, for the length below.
  const std::vector<LatticeVector>& basis() const { return basis_; }
  /// |ca| + Σ |b_j v_j| up to a constant factor, with each generator rounded to a power of 2.
  Integer length(const LatticeVector& v) const;
  /// A short x with all x_j > 0 and b·x ≡ r (mod a). Its last entry is ⌊b·x/a⌋.
  LatticeVector positive_point(const Integer& r, Budget& budget) const;

private:
  void reduce_basis();

  std::vector<Integer> generators_;
  std::vector<std::size_t> scales_; ///< the binary length of each entry's generator, less the least such
  std::vector<LatticeVector> basis_;
  std::vector<Integer> unit_; ///< b·unit ≡ 1 (mod a)
};

} // namespace sylvester
