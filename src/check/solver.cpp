// A local search. Take a test that fails and one of its parameters; find where left - right changes sign
// along that parameter, or step along it if the test is periodic; and go on with the next test that fails.
// Nothing rests on its success: each point is judged afresh.
#include "check/solver.hpp"

#include <algorithm>

namespace sylvester {
namespace {

constexpr std::uint64_t work_per_test = 100'000;
constexpr int most_rounds = 24;

bool is_periodic(const Expr& e) {
  return e.is(Op::mod) || e.is(Op::gcd) || e.is(Op::lcm) ||
         (e.op() >= Op::congruent && e.op() <= Op::isprime) ||
         (e.is(Op::power) && !e[1].is(Op::number) && e[0].is_number(-1));
}

/// (x, y, m), if the condition says that x = y modulo m.
std::optional<std::vector<Expr>> as_congruence(const Expr& c) {
  if (c.is(Op::congruent)) return c.args();
  if (c.is(Op::divides)) return std::vector{c[1], Expr(0), c[0]};
  for (const std::size_t side : {0U, 1U})
    if (c.is(Op::equal) && c[side].is(Op::mod)) return std::vector{c[side][0], c[1 - side], c[side][1]};
  return std::nullopt;
}

} // namespace

Solver::Constraint Solver::plain(const Expr& condition) {
  const Family& family = domain_.family;
  Constraint c = {condition.op(), instance_.compile(condition)};
  if (is_comparison(c.op)) c.difference = instance_.compile(condition[0] - condition[1]);
  c.periodic = contains(condition, is_periodic);
  for (const std::string& name : family.names_behind(condition)) {
    if (const Parameter* parameter = family.parameter(name))
      c.variables.push_back(static_cast<std::size_t>(parameter - family.parameters.data()));
    if (const Definition* let = family.definition(name))
      c.periodic = c.periodic || contains(let->body, is_periodic);
  }
  return c;
}

Solver::Constraint Solver::constraint(const Expr& condition) {
  Constraint c = {condition.op(), nullptr};
  if (condition.is(Op::all) || condition.is(Op::any)) {
    for (const Expr& part : condition.args()) c.parts.push_back(constraint(part));
    return c;
  }
  const auto congruence = as_congruence(condition);
  if (!congruence) return plain(condition);
  // A large modulus is out of reach of steps, but x = y + jm is an equation like any other.
  c = {Op::any, instance_.compile(condition), {plain(condition), plain(condition)}};
  for (const int j : {0, 1, 2})
    c.parts.push_back(plain(Expr(Op::equal, {(*congruence)[0], (*congruence)[1] + (*congruence)[2] * j})));
  return c;
}

bool Solver::holds(const Constraint& c) {
  const auto passes = [&](const Constraint& part) { return holds(part); };
  if (c.test == nullptr)
    return c.op == Op::all ? std::ranges::all_of(c.parts, passes) : std::ranges::any_of(c.parts, passes);
  const auto value = instance_.value(c.test, work_per_test);
  return value && value->small() != 0;
}

void Solver::move(std::size_t variable, const Integer& value) {
  point_[variable] = value;
  instance_.set(variable, value);
}

std::optional<Rational> Solver::difference_at(const Constraint& c, std::size_t variable,
                                              const Integer& value) {
  move(variable, value);
  const auto difference = instance_.value(c.difference, work_per_test);
  return difference && difference->is_number() ? to_rational(difference->number()) : std::nullopt;
}

/// A plain test that fails and is to blame; null if the constraint holds.
const Solver::Constraint* Solver::violated(const Constraint& c) {
  if (c.op == Op::all) {
    for (const Constraint& part : c.parts)
      if (const Constraint* found = violated(part)) return found;
    return nullptr;
  }
  if (holds(c)) return nullptr;
  const Constraint* part = c.parts.empty() ? nullptr : violated(c.parts[random_.below(c.parts.size())]);
  return part != nullptr ? part : &c;
}

bool Solver::scan(const Constraint& c, std::size_t variable, int steps) {
  const Integer start = point_[variable];
  const int direction = domain_.axes[variable].contains(start + steps) ? 1 : -1;
  for (int step = 1; step <= steps && domain_.axes[variable].contains(start + direction * step); ++step) {
    move(variable, start + direction * step);
    if (holds(c)) return true;
  }
  move(variable, start);
  return false;
}

/// The sign changes between `near` and `far`. Ends on the far side of the change, or at the change.
bool Solver::bisect(const Constraint& c, std::size_t variable, Integer near, Integer far) {
  const Rational sign = cln::signum(difference_at(c, variable, near).value_or(0));
  while (cln::abs(far - near) > 1) {
    const Integer middle = (near + far) >> 1;
    const auto there = difference_at(c, variable, middle);
    (there && cln::signum(*there) == sign ? near : far) = middle;
  }
  move(variable, far);
  if (holds(c)) return true;
  move(variable, domain_.axes[variable].clamped(2 * far - near));
  return holds(c);
}

bool Solver::cross(const Constraint& c, std::size_t variable) {
  const Axis& axis = domain_.axes[variable];
  const Integer start = point_[variable];
  const auto here = difference_at(c, variable, start);
  const auto next = difference_at(c, variable, start + 1);
  if (here && next && *here != *next) { // a linear difference has its root where the secant does
    const Integer root = start + cln::floor1(*here / (*here - *next));
    for (const int offset : {0, 1, -1})
      if (axis.contains(root + offset) && bit_length(root) < 400 &&
          difference_at(c, variable, root + offset) && holds(c) &&
          cln::abs(difference_at(c, variable, root + offset).value_or(0)) <= cln::abs(*here - *next))
        return true;
  }
  for (const int direction : {-1, 1})
    for (int bits = 0; here && bits < 400; bits += 1 + bits / 3) {
      const Integer far = axis.clamped(start + (Integer(direction) << bits));
      const auto there = difference_at(c, variable, far);
      if (there && cln::signum(*there) != cln::signum(*here)) return bisect(c, variable, start, far);
      if (!there || far != start + (Integer(direction) << bits)) break;
    }
  move(variable, start);
  return false;
}

bool Solver::solve(const Constraint& goal, Point& point, bool keep_ranged) {
  point_ = point;
  for (std::size_t i = 0; i < point.size(); ++i) instance_.set(i, point[i]);
  const Constraint* c = violated(goal);
  for (int round = 0; c != nullptr && round < most_rounds; ++round, c = violated(goal)) {
    std::vector<std::size_t> free = c->variables;
    std::erase_if(free, [&](std::size_t v) { return keep_ranged && domain_.axes[v].is_ranged; });
    if (free.empty()) continue;
    const std::size_t variable = free[random_.below(free.size())];
    if (c->periodic || c->difference == nullptr || c->op == Op::unequal)
      if (scan(*c, variable, c->periodic ? 12 << random_.below(5) : 4)) continue;
    if (c->difference != nullptr && cross(*c, variable)) continue;
    // The root may lie between two integers; a step in another parameter moves it.
    const std::size_t other = free[random_.below(free.size())];
    move(other, domain_.axes[other].clamped(point_[other] + random_.between(-1, 2 + round)));
  }
  point = point_;
  return c == nullptr;
}

} // namespace sylvester
