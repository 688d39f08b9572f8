#include "semigroup/table.hpp"

#include "semigroup/cost.hpp"

#include <algorithm>

namespace sylvester {

Table::Table(std::vector<Integer> generators) : generators_(std::move(generators)) {}

std::size_t Table::modulus() const { return to_size(generators_[0]); }

void Table::add_maximal(std::vector<Integer>& found, const Integer& element) {
  if (found.size() >= limits().list_length)
    throw out_of_reach("there are more than " + std::to_string(found.size()) + " pseudo-Frobenius numbers");
  found.push_back(element);
}

Integer Table::least(const Integer& r, Budget& budget) {
  budget.spend(20);
  return at(to_size(r));
}

std::vector<Integer> Table::elements(Budget& budget) {
  const Integer bits = bit_length(largest(budget));
  require_memory(generators_[0] * integer_bytes(bits), "the Apéry set");
  charge(budget, generators_[0] * 2 * sum_cost(bits));
  std::vector<Integer> result(modulus());
  for (std::size_t r = 0; r < result.size(); ++r) result[r] = at(r);
  return result;
}

Moments Table::moments(const Number& lambda, std::size_t count, Budget& budget) {
  const Integer bits = Integer(bit_length(largest(budget))) * Integer(count);
  charge(budget, generators_[0] * Integer(count) * (sum_cost(bits) + product_cost(bits >> 1)));
  // λ^m depends on m modulo 4 alone.
  std::vector<std::vector<Integer>> by_class(4, std::vector<Integer>(count));
  for (std::size_t r = 0, a = modulus(); r < a; ++r) {
    const Integer element = at(r);
    Integer power = 1;
    std::vector<Integer>& sums = by_class[to_size(cln::logand(element, 3))];
    for (std::size_t p = 0; p < count; ++p) {
      if (p > 0) power = power * element;
      sums[p] = sums[p] + power;
    }
  }
  Moments result(count);
  for (std::size_t c = 0; c < by_class.size(); ++c)
    for (std::size_t p = 0; p < count; ++p) result[p] = result[p] + root_power(lambda, c) * by_class[c][p];
  return result;
}

std::vector<Integer> Table::maximal(Budget& budget) {
  const Integer bits = bit_length(largest(budget));
  charge(budget, generators_[0] * Integer(generators_.size()) * 2 * sum_cost(bits));
  const std::size_t a = modulus();
  std::vector<std::size_t> shifts;
  for (const Integer& b : generators_) shifts.push_back(to_size(cln::mod(b, generators_[0])));
  std::vector<Integer> result;
  for (std::size_t r = 0; r < a; ++r) {
    const Integer element = at(r);
    std::size_t i = 1;
    while (i < shifts.size() && at((r + shifts[i]) % a) != element + generators_[i]) ++i;
    if (i == shifts.size()) add_maximal(result, element);
  }
  return result;
}

std::vector<Integer> Table::coordinates(const Integer& r, Budget& budget) {
  // Take off each generator as often as the rest stays representable; the count is below a.
  Integer rest = at(to_size(r));
  const std::size_t steps = bit_length(generators_[0]);
  charge(budget, Integer(generators_.size() * steps) * 4 * product_cost(bit_length(rest)));
  std::vector<Integer> x(generators_.size() - 1);
  for (std::size_t i = 0; i < x.size(); ++i)
    for (Integer times = cln::ash(1, Integer(steps)); times > 0; times = times >> 1) {
      const Integer lower = rest - times * generators_[i + 1];
      if (lower < at(to_size(cln::mod(lower, generators_[0])))) continue;
      rest = lower;
      x[i] = x[i] + times;
    }
  return x;
}

} // namespace sylvester
