// Every quantity from the Apéry set modulo the least generator, which is the cheapest one to find.
#include "semigroup/semigroup.hpp"

#include "algebra/special_numbers.hpp"
#include "semigroup/cost.hpp"
#include "semigroup/gap_sums.hpp"
#include "semigroup/p_gaps.hpp"
#include "semigroup/table.hpp"

#include <algorithm>

namespace sylvester {
namespace {

void validate(const std::vector<Integer>& generators) {
  if (generators.empty()) throw undefined("there must be at least one generator");
  Integer divisor = 0;
  for (const Integer& b : generators) {
    if (b <= 0) throw undefined("generators must be positive, and one is " + to_string(b));
    if (divisor != 1) divisor = cln::gcd(divisor, b);
  }
  if (divisor != 1) throw undefined("the generators have the common factor " + to_string(divisor));
}

Integer whole(const Number& value) { return cln::numerator(real_part(value)); }

} // namespace

struct Semigroup::State {
  Budget& budget;
  SemigroupOptions options;
  std::vector<Integer> given;
  std::vector<Integer> sorted;
  std::unique_ptr<AperySet> least_set;
  Moments sums;

  AperySet& set() {
    if (!least_set) {
      sorted = given;
      std::sort(sorted.begin(), sorted.end());
      least_set = wide_table(sorted, budget);
    }
    return *least_set;
  }
  const Integer& a() {
    set();
    return sorted[0];
  }
  bool contains(const Integer& m) { return m >= set().least(cln::mod(m, a()), budget); }
  const Moments& power_sums(unsigned mu) {
    require_power(mu);
    if (sums.size() <= mu) sums = gap_moments(set(), a(), 1, std::max(mu, 1U), budget);
    return sums;
  }
};

Semigroup::Semigroup(std::vector<Integer> generators, Budget& budget, SemigroupOptions options)
    : state_(new State{budget, options, std::move(generators), {}, {}, {}}) {
  validate(state_->given);
}
Semigroup::Semigroup(Semigroup&&) noexcept = default;
Semigroup& Semigroup::operator=(Semigroup&&) noexcept = default;
Semigroup::~Semigroup() = default;

void Semigroup::assign(std::span<const std::int64_t> generators) {
  std::vector<Integer> list;
  for (const std::int64_t b : generators) list.push_back(integer(b));
  *this = Semigroup(std::move(list), state_->budget, state_->options);
}

Integer Semigroup::frobenius() { return state_->set().largest(state_->budget) - state_->a(); }

Integer Semigroup::power_sum(unsigned mu) { return whole(state_->power_sums(mu)[mu]); }

Number Semigroup::weighted_sum(unsigned mu, const Number& lambda) {
  State& s = *state_;
  if (lambda == Number(1)) return power_sum(mu);
  require_power(mu);
  if (is_root_of_unity(lambda)) return gap_moments(s.set(), s.a(), lambda, mu, s.budget)[mu];
  return weighted_gap_sum(s.set(), s.a(), lambda, mu, s.budget);
}

Integer Semigroup::moment(unsigned mu) {
  const Moments& sums = state_->power_sums(mu);
  Integer total = 0;
  for (unsigned p = 0; p <= mu; ++p) total = total + stirling1(mu, p) * whole(sums[p]);
  return cln::exquo(total, factorial(mu));
}

Integer Semigroup::least(const Integer& r) {
  State& s = *state_;
  const Integer& modulus = s.given[0];
  const Integer residue = cln::mod(r, modulus);
  if (modulus == s.a()) return s.set().least(residue, s.budget);
  // A class stays in the semigroup once it has entered it, so bisect.
  Integer outside = -1;
  Integer inside = cln::floor1(frobenius(), modulus) + 1;
  while (inside - outside > 1) {
    const Integer middle = (inside + outside) >> 1;
    charge(s.budget, 4 * product_cost(bit_length(inside) + bit_length(modulus)));
    (s.contains(residue + middle * modulus) ? inside : outside) = middle;
  }
  return residue + inside * modulus;
}

std::vector<Integer> Semigroup::apery() {
  State& s = *state_;
  require_length(s.given[0], "the Apéry set");
  if (s.given[0] == s.a()) return s.set().elements(s.budget);
  return wide_table(s.given, s.budget)->elements(s.budget);
}

std::vector<Integer> Semigroup::gaps() {
  require_length(power_sum(0), "the list of gaps");
  return list_gaps(state_->set(), state_->a(), state_->budget);
}

std::vector<Integer> Semigroup::pseudo_frobenius() {
  std::vector<Integer> result = state_->set().maximal(state_->budget);
  for (Integer& w : result) w = w - state_->a();
  std::sort(result.begin(), result.end());
  return result;
}

std::optional<std::vector<Integer>> Semigroup::representation(const Integer& m) {
  State& s = *state_;
  if (!s.contains(m)) return std::nullopt;
  const Integer r = cln::mod(m, s.a());
  std::vector<Integer> counts = s.set().coordinates(r, s.budget);
  counts.insert(counts.begin(), cln::exquo(m - s.set().least(r, s.budget), s.a()));
  std::vector<Integer> x(s.given.size());
  for (std::size_t i = 0; i < counts.size(); ++i) {
    if (counts[i] == 0) continue;
    Integer& count =
        x[static_cast<std::size_t>(std::find(s.given.begin(), s.given.end(), s.sorted[i]) - s.given.begin())];
    count = count + counts[i];
  }
  return x;
}

Semigroup::PGaps Semigroup::p_gaps(const Integer& p) {
  if (p == 0) return {frobenius(), power_sum(0), power_sum(1)};
  return p_gaps_of(state_->given, p, state_->budget);
}

} // namespace sylvester
