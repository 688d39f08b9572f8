// From rules that hold on a cell to the Apéry set there, and so to the statistics of A.
#pragma once

#include "certificate/reading.hpp"
#include "elliott/elliott_sum.hpp"

namespace sylvester {

/// u → v, where b·u = b·v + c·a.
struct PolynomialRule {
  std::vector<Polynomial> from; ///< u
  std::vector<Polynomial> to;   ///< v
  Polynomial multiple;          ///< c
};

struct Rules {
  /// The places in A of the modulus a, and then of b_1, ..., b_k. Each u and v has an entry for each b_j.
  std::vector<std::size_t> order = {};
  std::vector<PolynomialRule> list = {};
};

/// b·u - b·v
Polynomial fall_of(const PolynomialRule& rule, const std::vector<Polynomial>& b);

/// g, n, s, s(A, μ), s(A, μ, ±1) and moment(A, μ), where μ and the weight are numbers.
bool follows_from_rules(const Expr& quantity);

/// The vectors that no rule rewrites. Their values b·x are the Apéry set at each point of the cell where the
/// generators are positive integers with gcd 1.
class Survivors {
public:
  /// Checks the rules on the whole cell of the reading, or throws Unsettled.
  Survivors(std::vector<Polynomial> generators, Rules rules, Reading& reading);

  /// On the cell of the reading, which lies in the first.
  bool are_of(const std::vector<Polynomial>& generators, const Cell& cell) const;
  Maximum statistic(const Expr& quantity, Reading& reading);

  const std::vector<Polynomial>& generators() const { return generators_; }
  const Rules& rules() const { return rules_; }
  const ElliottSum& f() const { return f_; }

private:
  struct Slicing;
  void slice(Slicing& slicing, std::size_t level, const std::vector<std::size_t>& active);

  std::vector<Polynomial> generators_;
  Rules rules_;
  ElliottSum f_;                       ///< a term for each box of survivors
  Maximum tops_;                       ///< b·x - a at the far corner of each box
  std::vector<RationalFunction> sums_; ///< s_0, s_1, ..., as far as they were asked for
};

} // namespace sylvester
