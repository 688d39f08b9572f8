// For A = (a, b_1, ..., b_k), the representations of m match the x ≥ 0 with b·x ≤ m and b·x ≡ m (mod a). So m
// has more than p of them from N_r on, where N_r is the (p + 1)-th least b·x in its class, and the formulas
// for g, n and s in terms of N_r carry over. Time O(k·min(a(p + 1), g_p)); two generators have a closed form.
#include "semigroup/p_gaps.hpp"

#include "semigroup/cost.hpp"

#include <algorithm>

namespace sylvester {
namespace {

/// The largest N_r, their sum, and the sum of their squares.
struct Thresholds {
  Integer largest, sum, squares;
};

/// A value b·x, and the number of x that give it.
struct Level {
  Integer value, ways;
};

Integer sum_below(const Integer& n) { return n * (n - 1) >> 1; }
Integer squares_below(const Integer& n) { return cln::exquo(n * (n - 1) * (2 * n - 1), 6); }

/// The N_r are the jb with pa ≤ j < (p + 1)a.
Thresholds two_generators(const Integer& a, const Integer& b, const Integer& p) {
  const Integer low = p * a;
  const Integer high = low + a;
  return {b * (high - 1), b * (sum_below(high) - sum_below(low)),
          b * b * (squares_below(high) - squares_below(low))};
}

/// Merges the levels with their own shifts by b, and closes each class once it has more than p vectors.
Thresholds admit(std::vector<Level>& levels, const Integer& a, const Integer& b, const Integer& p,
                 Budget& budget) {
  constexpr std::size_t batch = 64;
  const Integer bits = bit_length(a * b * (p + 1));
  const Integer level_bytes = 3 * (integer_bytes(bits) + integer_bytes(bit_length(p)));
  const Integer batch_cost = Integer(batch) * 10 * sum_cost(bits);
  std::vector<Integer> found(to_size(a));
  std::vector<Level> merged;
  Thresholds result;
  for (std::size_t old = 0, shifted = 0, steps = 0; old < levels.size() || shifted < merged.size(); ++steps) {
    if (steps % batch == 0) {
      require_memory(Integer(levels.size() + merged.size()) * level_bytes, "counting the representations");
      charge(budget, batch_cost);
    }
    const bool can_shift = shifted < merged.size();
    Level next{can_shift ? merged[shifted].value + b : levels[old].value, 0};
    if (can_shift && (old == levels.size() || next.value <= levels[old].value))
      next.ways = merged[shifted++].ways;
    else
      next.value = levels[old].value;
    if (old < levels.size() && levels[old].value == next.value) next.ways = next.ways + levels[old++].ways;

    Integer& count = found[to_size(cln::mod(next.value, a))];
    if (count > p) continue;
    count = count + next.ways;
    if (count > p) result = {next.value, result.sum + next.value, result.squares + cln::square(next.value)};
    merged.push_back(std::move(next));
  }
  levels = std::move(merged);
  return result;
}

Thresholds thresholds(const std::vector<Integer>& generators, const Integer& p, Budget& budget) {
  const Integer& a = generators[0];
  if (generators.size() == 2) {
    const Integer bits = 3 * Integer(bit_length(a * generators[1] * (p + 1)));
    require_bits(bits, "the sum of the p-gaps");
    charge(budget, 30 * product_cost(bits));
    return two_generators(a, generators[1], p);
  }
  // The first generator alone fills p + 1 levels in each class that it reaches.
  const Integer first_levels = cln::exquo(a, cln::gcd(a, generators[1])) * (p + 1);
  require_memory(48 * cln::max(a, first_levels), "counting the representations");
  charge(budget, 4 * a * Integer(generators.size()));
  std::vector<Level> levels{{0, 1}};
  Thresholds result;
  for (std::size_t i = 1; i < generators.size(); ++i) result = admit(levels, a, generators[i], p, budget);
  return result;
}

} // namespace

Semigroup::PGaps p_gaps_of(std::vector<Integer> generators, const Integer& p, Budget& budget) {
  if (p < 0) throw undefined("p must not be negative, and it is " + to_string(p));
  if (generators.size() == 1) {
    if (p > 0) throw undefined("with the one generator 1, every number has just one representation");
    return {-1, 0, 0};
  }
  std::sort(generators.begin(), generators.end());
  const Integer& a = generators[0];
  const Thresholds n = thresholds(generators, p, budget);
  const Integer excess = n.sum - sum_below(a);
  return {n.largest - a, cln::exquo(excess, a), cln::exquo(n.squares - squares_below(a) - a * excess, 2 * a)};
}

} // namespace sylvester
