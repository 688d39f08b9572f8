// Guesses at the pattern in where a claim fails, and by how much. Nothing here is trusted until it is
// checked.
#pragma once

#include "algebra/expression.hpp"

namespace sylvester {

/// Below this, a product of two values cannot overflow.
constexpr std::int64_t largest_observed = std::int64_t{1} << 30;

struct Observation {
  bool holds;
  std::optional<Rational> error = {};    ///< actual - claimed
  std::vector<std::int64_t> values = {}; ///< of the terms
};

struct Observations {
  std::vector<Expr> terms;
  std::size_t parameters = 0; ///< how many of the first terms are parameters
  std::set<std::int64_t> moduli = {2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12};
  std::vector<Observation> observations;
};

/// A simple condition that no failure meets, and that keeps a good share of the other observations.
/// The plain ones are a parity, or one parameter compared with another or with a number.
std::optional<Expr> separating_condition(const Observations& data, const std::set<Expr>& excluded,
                                         bool plain_only = false);

/// A short polynomial in the terms that equals the error at all observations, or at all failures.
std::optional<Expr> fitted_error(const Observations& data, bool failures_only);

} // namespace sylvester
