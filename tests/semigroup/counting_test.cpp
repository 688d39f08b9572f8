#include "semigroup/instances.hpp"
#include "semigroup/semigroup.hpp"
#include "semigroup/sieve.hpp"

#include <doctest/doctest.h>

#include <map>

using namespace sylvester;

TEST_CASE("denumerants agree with the sieve") {
  std::mt19937_64 random(2);
  Budget budget;
  for (int trial = 0; trial < 2000; ++trial) {
    Small list(draw(random, 0, 5));
    const std::int64_t high = trial % 2 == 0 ? 12 : 900;
    for (std::int64_t& b : list) b = draw(random, 1, high);
    const std::int64_t m = draw(random, 0, trial % 3 == 0 ? 20 : 2000);
    INFO(text(list), m);
    CHECK(text(denumerant(integers(list), integer(m), budget)) ==
          text(integer(sieve_denumerants(list, m)[m])));
  }
  CHECK(text(denumerant({2, 3}, -6, budget)) == "0");
}

TEST_CASE("denumerants of huge numbers") {
  Budget budget(100'000'000);
  const Integer m = ten_to(40);
  CHECK(text(denumerant({1, 2, 3}, m, budget)) == text(cln::round1(cln::square(m + 3), 12)));
  const Integer a = m + 1;
  CHECK(text(denumerant({m, a}, 7 * m * a, budget)) == "8");
  CHECK(text(denumerant({m, a}, 7 * m * a - m - a, budget)) == "6");
  CHECK(text(denumerant({m, a, m + 2}, 10 * a, budget)) == "6");
}

TEST_CASE("p-gaps agree with the sieve") {
  std::mt19937_64 random(3);
  Budget budget;
  for (int trial = 0; trial < 400; ++trial) {
    const Small list = draw_generators(random, draw(random, 2, 5), 1, 15);
    const std::int64_t p = draw(random, 0, trial % 2 == 0 ? 3 : 20);
    INFO(text(list), p);
    const Small ways = sieve_denumerants(list, 5000);
    Small expected{-1, 0, 0};
    for (std::int64_t m = 0; m < std::ssize(ways); ++m)
      if (ways[m] <= p) expected = {m, expected[1] + 1, expected[2] + m};
    const auto found = Semigroup(integers(list), budget).p_gaps(integer(p));
    CHECK(text(std::vector{found.largest, found.count, found.sum}) == text(expected));
  }
  CHECK_THROWS_AS(Semigroup({1}, budget).p_gaps(1), Error);
  CHECK_THROWS_AS(Semigroup({2, 3}, budget).p_gaps(-1), Error);
}

TEST_CASE("the fewest items agree with a search over all sums") {
  std::mt19937_64 random(4);
  Budget budget;
  for (int trial = 0; trial < 150; ++trial) {
    Small items(draw(random, 0, 4));
    for (std::int64_t& b : items) b = draw(random, trial % 2 == 0 ? 0 : -25, 25);
    std::map<std::int64_t, std::int64_t> fewest{{0, 0}};
    Small queue{0};
    for (std::size_t i = 0; i < queue.size(); ++i)
      for (const std::int64_t b : items)
        if (std::abs(queue[i] + b) < 900 && fewest.emplace(queue[i] + b, fewest[queue[i]] + 1).second)
          queue.push_back(queue[i] + b);
    for (int query = 0; query < 40; ++query) {
      const std::int64_t m = query % 2 == 0 ? draw(random, -30, 30) : draw(random, -700, 700);
      INFO(text(items), m);
      CHECK(text(fewest_items(integers(items), integer(m), budget).value_or(-1)) ==
            text(integer(fewest.contains(m) ? fewest[m] : -1)));
    }
  }
  CHECK(text(fewest_items({1, 6, 7}, 7 * ten_to(30) + 12, budget).value()) == text(ten_to(30) + 2));
}
