#include "semigroup/instances.hpp"
#include "semigroup/semigroup.hpp"
#include "semigroup/sieve.hpp"
#include "semigroup/staircase.hpp"
#include "semigroup/table.hpp"

#include <doctest/doctest.h>

#include <map>

using namespace sylvester;

namespace {

Integer value(const std::vector<Integer>& generators, const Exponents& x) {
  Integer sum = 0;
  for (std::size_t j = 0; j < x.size(); ++j) sum = sum + generators[j + 1] * x[j];
  return sum;
}

/// The least vector of each class, by Dijkstra's search in the order of the staircase.
std::map<Integer, Exponents> least_vectors(const std::vector<Integer>& generators) {
  std::map<Integer, Exponents> least;
  std::map<std::pair<Integer, Exponents>, bool> queue{{{0, Exponents(generators.size() - 1)}, true}};
  while (!queue.empty()) {
    const auto [sum, x] = queue.extract(queue.begin()).key();
    if (!least.emplace(cln::mod(sum, generators[0]), x).second) continue;
    for (std::size_t j = 0; j < x.size(); ++j) {
      Exponents next = x;
      next[j] = next[j] + 1;
      queue[{sum + generators[j + 1], next}] = true;
    }
  }
  return least;
}

} // namespace

TEST_CASE("rules, corners and boxes describe the least vector of each class") {
  std::mt19937_64 random(8);
  Budget budget;
  for (int trial = 0; trial < 250; ++trial) {
    const auto generators = integers(draw_generators(random, draw(random, 2, 6), 1, draw(random, 3, 90)));
    INFO(text(generators));
    const std::size_t k = generators.size() - 1;
    const auto least = least_vectors(generators);
    const auto standard = [&](const Exponents& x) {
      return least.at(cln::mod(value(generators, x), generators[0]));
    };
    Staircase staircase(generators, budget);
    const std::vector<StairBox> boxes = staircase.boxes(budget);
    std::vector<Exponents> corners;
    std::map<Exponents, Exponents> rules;
    for (const auto& [r, x] : least) {
      int owners = 0;
      for (const StairBox& box : boxes) {
        std::size_t j = 0;
        while (j < k && box.low[j] <= x[j] && x[j] < box.high[j]) ++j;
        owners += j == k ? 1 : 0;
      }
      CHECK(owners == 1);
      bool is_corner = true;
      for (std::size_t j = 0; j < k; ++j) {
        Exponents next = x;
        next[j] = next[j] + 1;
        bool is_head = standard(next) != next;
        is_corner = is_corner && is_head;
        for (std::size_t i = 0; i < k && is_head; ++i) {
          Exponents below = next;
          below[i] = below[i] - 1;
          is_head = next[i] == 0 || standard(below) == below;
        }
        if (is_head) rules[next] = standard(next);
      }
      if (is_corner) corners.push_back(x);
    }
    std::sort(corners.begin(), corners.end());
    CHECK((staircase.corners(budget) == corners));
    std::vector<std::pair<const Exponents, Exponents>> found;
    for (const Rule& rule : staircase.rules(budget)) found.emplace_back(rule.from, rule.to);
    CHECK(std::equal(found.begin(), found.end(), rules.begin(), rules.end()));
    const Integer r = cln::mod(integer(trial), generators[0]);
    CHECK(text(staircase.coordinates(r, budget)) == text(least.at(r)));
  }
}

TEST_CASE("low and high powers from the staircase agree with the table") {
  std::mt19937_64 random(16);
  Budget budget;
  const Number i = cln::complex(0, 1);
  for (int trial = 0; trial < 60; ++trial) {
    const auto generators = integers(draw_generators(random, draw(random, 2, 5), 1, 400));
    const Number lambda = cln::expt(i, trial);
    const std::size_t count = trial % 3 == 0 ? 40 : draw(random, 1, 8);
    INFO(text(generators), text(lambda), count);
    CHECK((Staircase(generators, budget).moments(lambda, count, budget) ==
           wide_table(generators, budget)->moments(lambda, count, budget)));
  }
}

TEST_CASE("the staircase agrees with the sieve") {
  std::mt19937_64 random(9);
  Budget budget;
  for (int trial = 0; trial < 300; ++trial) {
    const Small list = draw_generators(random, draw(random, 2, 11), 1, draw(random, 3, 300));
    INFO(text(list));
    const Sieve sieve(list);
    Staircase staircase(integers(list), budget, trial % 2 == 0 ? Ties::lexicographic : Ties::reverse);
    CHECK(text(staircase.elements(budget)) == text(sieve.apery()));
    CHECK(text(staircase.largest(budget)) == text(integer(sieve.frobenius() + list[0])));
    std::vector<Integer> maximal = staircase.maximal(budget);
    for (Integer& w : maximal) w = w - integer(list[0]);
    std::sort(maximal.begin(), maximal.end());
    CHECK(text(maximal) == text(sieve.pseudo_frobenius()));
  }
}
