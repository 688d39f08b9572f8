// The denumerant [x^m] 1/Π(1 - x^b), by the cheaper of two roads.
//
// Halving: multiply above and below by 1 + x^b for each odd b. The denominator is then a function of x², so
// only the terms of the numerator with the parity of m matter, and all exponents halve. The numerator's
// degree stays below Σb, so this takes O(k·Σb·log m) sums. Enumeration: try every count of all but the two
// least generators, whose denumerant has a closed form.
#include "semigroup/cost.hpp"
#include "semigroup/semigroup.hpp"
#include "semigroup/two_items.hpp"

#include <algorithm>

namespace sylvester {
namespace {

Integer by_enumeration(std::span<const Integer> generators, const Integer& m) {
  const Integer& a = generators[0];
  const Integer& b = generators.back();
  if (generators.size() == 1) return cln::mod(m, a) == 0 ? 1 : 0;
  if (generators.size() == 2) {
    const auto y = least_multiplier(a, b, m);
    return y && *y * b <= m ? cln::floor1(m - *y * b, cln::lcm(a, b)) + 1 : Integer(0);
  }
  Integer count = 0;
  for (Integer rest = m; rest >= 0; rest = rest - b)
    count = count + by_enumeration(generators.first(generators.size() - 1), rest);
  return count;
}

Integer by_halving(std::vector<Integer> exponents, Integer m, std::size_t longest) {
  std::vector<Integer> numerator{1};
  numerator.reserve(longest);
  for (; m > 0 && !numerator.empty(); m = m >> 1) {
    for (Integer& b : exponents) {
      if (cln::evenp(b)) {
        b = b >> 1;
      } else if (b <= m) {
        const std::size_t shift = to_size(b);
        numerator.resize(to_size(cln::min(Integer(numerator.size()) + b, m + 1)));
        for (std::size_t i = numerator.size(); i-- > shift;)
          numerator[i] = numerator[i] + numerator[i - shift];
      }
    }
    std::size_t kept = 0;
    for (std::size_t i = cln::oddp(m) ? 1 : 0; i < numerator.size(); i += 2) numerator[kept++] = numerator[i];
    numerator.resize(kept);
  }
  return numerator.empty() ? Integer(0) : numerator[0];
}

} // namespace

Integer denumerant(const std::vector<Integer>& generators, const Integer& m, Budget& budget) {
  budget.spend(500 + 100 * generators.size());
  std::vector<Integer> usable;
  Integer divisor = 0;
  for (const Integer& b : generators) {
    if (b <= 0) throw undefined("generators must be positive, and one is " + to_string(b));
    if (b > m) continue;
    usable.push_back(b);
    divisor = cln::gcd(divisor, b);
  }
  if (usable.empty()) return m == 0 ? 1 : 0;
  if (cln::mod(m, divisor) != 0) return 0;
  const Integer total = cln::exquo(m, divisor);
  for (Integer& b : usable) b = cln::exquo(b, divisor);
  std::sort(usable.begin(), usable.end());

  // The count is at most Π(m/b + 1) over all but one generator, and at most 2^(m + k).
  Integer bits = 0;
  Integer degree = usable[0];
  Integer enumeration = 300 + 20 * product_cost(bit_length(total));
  for (std::size_t i = 1; i < usable.size(); ++i) {
    const Integer choices = cln::floor1(total, usable[i]) + 1;
    bits = bits + Integer(bit_length(choices));
    degree = degree + usable[i];
    if (i > 1 && bit_length(enumeration) < 100) enumeration = enumeration * choices;
  }
  bits = cln::min(bits, total + Integer(usable.size()));
  require_bits(bits, "the denumerant");
  const Integer longest = cln::min(2 * degree, total) + 1;
  const Integer bytes = longest * integer_bytes(bits);
  const Integer rounds = Integer(bit_length(total)) - Integer(bit_length(longest)) + 2;
  const Integer halving = rounds * longest * Integer(usable.size()) * sum_cost(bits >> 1);
  if (enumeration <= halving || (!fits_memory(bytes) && bit_length(enumeration) < 36)) {
    charge(budget, enumeration);
    return by_enumeration(usable, total);
  }
  require_memory(bytes, "counting the representations");
  charge(budget, halving);
  return by_halving(usable, total, to_size(longest));
}

} // namespace sylvester
