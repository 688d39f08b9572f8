#include "semigroup/gap_sums.hpp"

#include "semigroup/cost.hpp"

#include <span>

namespace sylvester {
namespace {

/// Σ z^(m - first) q^(last - m) m^μ over some gaps, from `first` to `last`. Halving balances the products.
Number homogeneous_sum(std::span<const Integer> gaps, const Number& z, const Integer& q, unsigned mu) {
  if (gaps.size() == 1) return mu == 0 ? Integer(1) : cln::expt_pos(gaps[0], mu);
  const auto low = gaps.first(gaps.size() / 2);
  const auto high = gaps.subspan(low.size());
  return homogeneous_sum(low, z, q, mu) * cln::expt_pos(q, high.back() - low.back()) +
         homogeneous_sum(high, z, q, mu) * cln::expt(z, high.front() - low.front());
}

} // namespace

Moments gap_moments(AperySet& set, const Integer& a, const Number& lambda, unsigned mu, Budget& budget) {
  const std::size_t count = std::size_t{mu} + 2;
  const Integer bits = Integer(bit_length(set.largest(budget))) * Integer(count - 1);
  require_bits(bits, "the sum over the gaps");
  charge(budget, Integer(count * count) * 4 * product_cost(bits >> 1));
  Moments numerator = set.moments(lambda, count, budget);
  const Moments residues = geometric_moments(1, a, lambda, count);
  for (std::size_t p = 0; p < count; ++p) numerator[p] = numerator[p] - residues[p];
  return quotient_moments(numerator, a, lambda);
}

Number weighted_gap_sum(AperySet& set, const Integer& a, const Number& lambda, unsigned mu, Budget& budget) {
  const Integer g = set.largest(budget) - a;
  if (g < 0 || cln::zerop(lambda)) return 0;
  const Integer q = cln::lcm(cln::denominator(real_part(lambda)), cln::denominator(imaginary_part(lambda)));
  const Number z = lambda * q;
  const Integer norm = cln::max(cln::numerator(real_part(z * cln::conjugate(z))), q * q);
  const Integer bits = (g * Integer(bit_length(norm - 1)) >> 1) + Integer(bit_length(g) * (mu + 1UL));
  require_bits(bits, "the weighted sum");
  // Bringing a fraction to lowest terms takes quadratic time.
  const Integer lowest_terms = q == 1 ? Integer(0) : 4 * cln::square(bits >> 6);
  charge(budget, g * (200 + product_cost(bit_length(g) * mu)) +
                     4 * Integer(bit_length(g)) * product_cost(bits) + lowest_terms);
  const std::vector<Integer> gaps = list_gaps(set, a, budget);
  return homogeneous_sum(gaps, z, q, mu) * z / cln::expt_pos(q, g); // the first gap is 1
}

std::vector<Integer> list_gaps(AperySet& set, const Integer& a, Budget& budget) {
  const Integer g = set.largest(budget) - a;
  require_memory(16 * (g + a), "the list of gaps");
  charge(budget, 20 * (g + 1));
  const std::vector<Integer> least = set.elements(budget);
  std::vector<Integer> gaps;
  std::size_t r = 0;
  for (Integer m = 0; m <= g; m = m + 1) {
    if (m < least[r]) gaps.push_back(m);
    if (++r == least.size()) r = 0;
  }
  return gaps;
}

} // namespace sylvester
