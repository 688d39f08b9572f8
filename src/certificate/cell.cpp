// The sign of a polynomial in one variable is found exactly: it is monotone between the sign changes of its
// difference, and has no root past Cauchy's bound. With more variables, each coefficient must be at least 0.
#include "certificate/cell.hpp"

#include <algorithm>

namespace sylvester {
namespace {

/// From the constant term up.
using Coefficients = std::vector<Integer>;

bool non_negative_at(const Coefficients& p, const Integer& x) {
  Integer value = 0;
  for (std::size_t i = p.size(); i-- > 0;) value = value * x + p[i];
  return !cln::minusp(value);
}

/// p(x + 1) - p(x)
Coefficients difference(const Coefficients& p) {
  Coefficients shifted = p;
  for (std::size_t i = 0; i + 1 < p.size(); ++i)
    for (std::size_t j = p.size() - 1; j-- > i;) shifted[j] += shifted[j + 1];
  shifted.pop_back();
  for (std::size_t i = 0; i < shifted.size(); ++i) shifted[i] -= p[i];
  return shifted;
}

std::vector<Integer> changes_up_to(const Coefficients& p, const Integer& last) {
  std::vector<Integer> changes;
  if (p.size() < 2) return changes;
  std::vector<Integer> ends = changes_up_to(difference(p), last);
  ends.push_back(last);
  Integer start = 0;
  for (const Integer& end : ends) {
    if (const bool first = non_negative_at(p, start); first != non_negative_at(p, end)) {
      Integer high = end;
      while (high - start > 1) {
        const Integer middle = (start + high) >> 1;
        (non_negative_at(p, middle) == first ? start : high) = middle;
      }
      changes.push_back(high);
    }
    start = end;
  }
  return changes;
}

} // namespace

std::vector<Integer> sign_changes(const Polynomial& p, const std::optional<Integer>& last, Budget& budget) {
  if (p.degree() == 0) return {};
  Coefficients c;
  Integer bound = 0;
  for (const Polynomial& part : (p / cln::abs(p.content())).coefficients(p.variables()[0])) {
    c.push_back(cln::numerator(part.content()));
    bound = cln::max(bound, cln::abs(c.back()));
  }
  const std::uint64_t words = 1 + bit_length(bound) * c.size() / 256;
  bound = cln::floor1(bound, cln::abs(c.back())) + 2;
  if (last) bound = cln::min(bound, *last);
  budget.spend(3000 + 30 * c.size() * c.size() * (c.size() + bit_length(bound)) * words);
  return changes_up_to(c, bound);
}

Rational at_origin(const Polynomial& p) {
  return p.at([](const std::string&) { return Rational(0); });
}

Rational fixed_divisor(const Polynomial& p) {
  if (const auto c = p.constant()) return cln::abs(*c);
  // The values and the differences at 0 are integer combinations of each other.
  const std::string v = p.variables()[0];
  Integer above = 0;
  Integer below = 1;
  for (Polynomial q = p; !q.is_zero(); q = q.substituted(v, Polynomial::variable(v) + 1) - q) {
    const Rational part = fixed_divisor(q.substituted(v, 0));
    above = cln::gcd(above, cln::numerator(part));
    below = cln::lcm(below, cln::denominator(part));
  }
  return Rational(above) / below;
}

Cell::Cell(const std::vector<Parameter>& parameters) {
  if (parameters.size() > 50) throw out_of_reach("there are more than 50 parameters");
  for (const Parameter& p : parameters) {
    if (!p.least) throw out_of_reach("the parameter " + p.name + " has no least value");
    parameters_[p.name] = Polynomial::variable(p.name + "'") + *p.least;
    variables_[p.name + "'"] = std::nullopt;
  }
}

Cell Cell::with(const std::string& variable, const Polynomial& value,
                const std::optional<Integer>& last) const {
  Cell cell = *this;
  cell.variables_[variable] = last;
  const bool single = last && cln::zerop(*last);
  if (single) cell.variables_.erase(variable);
  for (auto& entry : cell.parameters_)
    entry.second = entry.second.substituted(variable, single ? value.substituted(variable, 0) : value);
  return cell;
}

std::vector<Cell> Cell::parts(const Split& split) const {
  const auto require = [](bool fits) {
    if (!fits) throw undefined("the split does not fit its cell");
  };
  const std::string& name = split.variable;
  require(variables_.contains(name));
  const std::optional<Integer> last = variables_.at(name);
  const Polynomial v = Polynomial::variable(name);
  const Integer& k = split.number;
  if (split.kind == Split::Kind::cut) {
    require(k >= 1 && (!last || k <= *last));
    return {with(name, v + k, last ? std::optional(*last - k) : last), with(name, v, k - 1)};
  }
  if (split.kind == Split::Kind::order) {
    require(!last && split.other != name && variables_.contains(split.other) && !variables_.at(split.other));
    const Polynomial sum = v + Polynomial::variable(split.other);
    return {with(name, sum, {}), with(split.other, sum + 1, {})};
  }
  if (split.kind == Split::Kind::division) {
    require(!last && k >= 2);
    std::string rest = name;
    while (variables_.contains(rest)) rest += "'";
    Cell cell = with(name, v * k + Polynomial::variable(rest), {});
    cell.variables_[rest] = k - 1;
    return {cell};
  }
  require(k >= 2 && (!last || k <= *last + 1));
  if (k > 100'000) throw out_of_reach("a cell is split into more than 100000 classes");
  std::vector<Cell> cells;
  for (Integer j = 0; j < k; j = j + 1)
    cells.push_back(with(name, v * k + j, last ? std::optional(cln::floor1(*last - j, k)) : last));
  return cells;
}

Cell Cell::origin() const {
  Cell point = *this;
  point.variables_.clear();
  for (auto& entry : point.parameters_) entry.second = at_origin(entry.second);
  return point;
}

Cell Cell::fixing(const std::string& parameter, const Integer& value) const {
  Cell cell = *this;
  cell.parameters_[parameter] = value;
  cell.variables_.erase(parameter + "'");
  return cell;
}

Polynomial Cell::local(Polynomial p) const {
  for (const auto& [name, form] : parameters_) p = p.substituted(name, form);
  return p;
}

Polynomial Cell::reduced(Polynomial p) const {
  for (const auto& [name, form] : parameters_)
    if (form.degree() == 0) p = p.substituted(name, form);
  return p;
}

std::string Cell::text() const {
  std::string text;
  for (const auto& [name, form] : parameters_) text += ", " + name + " = " + form.text();
  for (const auto& [name, last] : variables_)
    if (last) text += ", " + name + " <= " + to_string(*last);
  return text.erase(0, 2);
}

bool Cell::is_non_negative(const Polynomial& p, Budget& budget) const {
  budget.spend(500 + 400 * p.size());
  if (const auto c = p.constant()) return !cln::minusp(*c);
  const auto terms = p.terms();
  if (std::ranges::all_of(terms, [](const auto& term) { return cln::plusp(term.second); })) return true;
  if (terms.back().first.empty() && cln::minusp(terms.back().second)) return false;
  const std::vector<std::string> names = p.variables();
  if (names.size() == 1) return sign_changes(p, variables_.at(names[0]), budget).empty();
  const auto holds = [&](const Polynomial& part) { return is_non_negative(part, budget); };
  for (const std::string& v : names)
    if (const auto& last = variables_.at(v); last && p.degree(v) == 1)
      return holds(p.substituted(v, 0)) && holds(p.substituted(v, *last));
  return std::ranges::any_of(names,
                             [&](const auto& v) { return std::ranges::all_of(p.coefficients(v), holds); });
}

} // namespace sylvester
