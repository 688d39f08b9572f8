#include "algebra/special_numbers.hpp"
#include "semigroup/instances.hpp"
#include "semigroup/semigroup.hpp"
#include "semigroup/sieve.hpp"

#include <doctest/doctest.h>

using namespace sylvester;

namespace {

Number sum_over(const Small& gaps, unsigned mu, const Number& lambda) {
  Number sum = 0;
  for (const std::int64_t m : gaps)
    sum = sum + cln::expt(lambda, integer(m)) * cln::expt(integer(m), Integer(mu));
  return sum;
}

void check_representation(Semigroup& semigroup, const std::vector<Integer>& generators, const Integer& m) {
  const auto x = semigroup.representation(m).value();
  Integer sum = 0;
  for (std::size_t i = 0; i < generators.size(); ++i) {
    CHECK(!cln::minusp(x.at(i)));
    sum = sum + x[i] * generators[i];
  }
  CHECK(text(sum) == text(m));
}

} // namespace

TEST_CASE("every quantity agrees with the sieve") {
  std::mt19937_64 random(1);
  Budget budget;
  Semigroup semigroup({1}, budget);
  const Number i = cln::complex(0, 1);
  const std::vector<Number> weights{0, 1, -1, i, -i, 2, Rational(-2) / 3, 1 + i, (3 + 4 * i) / 5};
  for (int trial = 0; trial < 600; ++trial) {
    const Small list = draw_generators(random, draw(random, 2, 6), 1, draw(random, 3, 60));
    INFO(text(list));
    if (trial % 2 == 0)
      semigroup.assign(list);
    else
      semigroup = Semigroup(integers(list), budget, {.double_check = trial % 4 == 1});
    const Sieve sieve(list);
    CHECK(text(semigroup.frobenius()) == text(integer(sieve.frobenius())));
    for (unsigned mu = 0; mu < 4; ++mu)
      CHECK(text(semigroup.power_sum(mu)) == text(sum_over(sieve.gaps(), mu, 1)));
    CHECK(text(semigroup.gaps()) == text(sieve.gaps()));
    CHECK(text(semigroup.apery()) == text(sieve.apery()));
    CHECK(text(semigroup.pseudo_frobenius()) == text(sieve.pseudo_frobenius()));

    const auto mu = static_cast<unsigned>(draw(random, 0, 9));
    const Number& lambda = weights[random() % weights.size()];
    CHECK(text(semigroup.weighted_sum(mu, lambda)) == text(sum_over(sieve.gaps(), mu, lambda)));
    Rational moment = 0;
    for (const std::int64_t m : sieve.gaps()) moment = moment + binomial(integer(m), mu);
    CHECK(text(semigroup.moment(mu)) == text(moment));

    const std::int64_t r = draw(random, 0, list[0] - 1);
    CHECK(text(semigroup.least(integer(r + list[0] * draw(random, -2, 2)))) ==
          text(integer(sieve.apery()[r])));
    const std::int64_t m = draw(random, -3, 2 * sieve.frobenius() + 5);
    CHECK(semigroup.representation(integer(m)).has_value() == sieve.contains(m));
    if (sieve.contains(m)) check_representation(semigroup, integers(list), integer(m));
  }
}

TEST_CASE("generators must be positive and have no common factor") {
  Budget budget;
  CHECK_THROWS_WITH(Semigroup({6, 9}, budget), "the generators have the common factor 3");
  CHECK_THROWS_WITH(Semigroup({3, 0, 5}, budget), "generators must be positive, and one is 0");
  CHECK_THROWS_WITH(Semigroup({}, budget), "there must be at least one generator");
  Semigroup semigroup({3, 5}, budget);
  CHECK_THROWS_WITH(semigroup.assign(Small{4, 6}), "the generators have the common factor 2");
  CHECK_THROWS_WITH(semigroup.assign(Small{1, -6}), "generators must be positive, and one is -6");
  CHECK(text(semigroup.frobenius()) == "7");
}
