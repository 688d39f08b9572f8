// Moves a point until conditions hold, so that narrow hypotheses and rare cases are reached on purpose.
#pragma once

#include "algebra/random.hpp"
#include "check/instance.hpp"

namespace sylvester {

class Solver {
public:
  /// A condition as a tree of `and` and `or` over plain tests.
  struct Constraint {
    Op op;
    Evaluator::Code test;
    std::vector<Constraint> parts = {};
    Evaluator::Code difference = nullptr; ///< left - right, for a comparison
    std::vector<std::size_t> variables = {};
    bool periodic = false; ///< whether it has a remainder, so that bisection cannot be trusted
  };

  Solver(const Domain& domain, Instance& instance, Random& random)
      : domain_(domain), instance_(instance), random_(random) {}

  Constraint constraint(const Expr& condition);
  /// Changes one parameter at a time, each as little as it can. False if the condition still fails.
  /// The parameters that the user has ranged stay as they are if `keep_ranged` is set.
  bool solve(const Constraint& goal, Point& point, bool keep_ranged = false);

private:
  Constraint plain(const Expr& condition);
  bool holds(const Constraint& c);
  void move(std::size_t variable, const Integer& value);
  std::optional<Rational> difference_at(const Constraint& c, std::size_t variable, const Integer& value);
  const Constraint* violated(const Constraint& c);
  bool scan(const Constraint& c, std::size_t variable, int steps);
  bool cross(const Constraint& c, std::size_t variable);
  bool bisect(const Constraint& c, std::size_t variable, Integer near, Integer far);

  const Domain& domain_;
  Instance& instance_;
  Random& random_;
  Point point_;
};

} // namespace sylvester
