#include "algebra/positivity.hpp"
#include "algebra/random.hpp"

#include <doctest/doctest.h>

using namespace sylvester;

TEST_CASE("a contradiction may need products of facts") {
  const Polynomial a = Polynomial::variable("a");
  const Polynomial h = Polynomial::variable("h");
  const Polynomial d = Polynomial::variable("d");
  CHECK(contradictory({a - 2, h - d, d - 1, d - h * a}));
  CHECK_FALSE(contradictory({a - 1, h - d, d - 1, d - h * a}));
}

TEST_CASE("facts that hold at some point are never found contradictory") {
  Random random(2);
  for (int round = 0; round < 300; ++round) {
    std::map<std::string, Rational> point;
    std::vector<Polynomial> factors = {1};
    for (const char* name : {"a", "b", "c"}) {
      point[name] = random.between(-3, 3);
      factors.push_back(Polynomial::variable(name));
    }
    std::vector<Polynomial> facts;
    for (int count = random.between(2, 7); count > 0; --count) {
      Polynomial p;
      for (int terms = random.between(1, 3); terms > 0; --terms)
        p = p + factors[random.below(4)] * factors[random.below(2) * random.below(4)] * random.between(-3, 3);
      facts.push_back(p - p.at([&](const std::string& v) { return point[v]; }) + random.between(0, 1));
    }
    CHECK_FALSE(contradictory(facts));
  }
}
